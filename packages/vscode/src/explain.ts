import * as vscode from "vscode";
import type { Server } from "./server";

const SOURCE = "rules-lint";
const PAGE_SCHEME = "rules-lint";

/** The command that opens, beside the editor, the page of the check behind a finding. */
export function registerExplain(server: Server): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand("rulesLint.explainFinding", explainFinding),
    vscode.workspace.registerTextDocumentContentProvider(PAGE_SCHEME, {
      async provideTextDocumentContent({ path }) {
        const check = path.slice("/".length, -".md".length);
        return (await server.pageOf(check)) ?? `The check \`${check}\` has no page.`;
      },
    }),
  ];
}

async function explainFinding(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const choices = editor ? checksAt(editor.document, editor.selection.active) : [];
  if (choices.length === 0) {
    void vscode.window.showInformationMessage("rules-lint has no finding on this line.");
    return;
  }
  const choice =
    choices.length === 1
      ? choices[0]
      : await vscode.window.showQuickPick(choices, { placeHolder: "Which finding?" });
  if (!choice) return;
  const page = vscode.Uri.from({ scheme: PAGE_SCHEME, path: `/${choice.label}.md` });
  await vscode.commands.executeCommand("markdown.showPreviewToSide", page);
}

/** The checks with a finding under the cursor, or else anywhere on its line. */
function checksAt(document: vscode.TextDocument, cursor: vscode.Position): vscode.QuickPickItem[] {
  const onLine = vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ source, range }) => source === SOURCE && range.intersection(document.lineAt(cursor).range));
  const underCursor = onLine.filter(({ range }) => range.contains(cursor));
  const messages = new Map<string, string | undefined>();
  for (const { code, message } of underCursor.length > 0 ? underCursor : onLine) {
    const check = typeof code === "object" ? code.value : code;
    if (check !== undefined) messages.set(String(check), message.split("\n")[0]);
  }
  return [...messages].map(([label, detail]) => ({ label, detail }));
}
