import type { Edit, Span } from "@rules-lint/language";
import type { Finding } from "@rules-lint/linter";
import { type ClientCapabilities, type CodeAction, CodeActionKind } from "vscode-languageserver";
import { workspaceEdit } from "../client";
import type { RulesDocument } from "../document";
import { diagnosticOf, protocolRange } from "./diagnostics";
import { suppressions } from "./suppress";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.rulesLint`;

/** Whether a request that asks `only` for some kinds wants this one. */
export function isWanted(kind: string, only: readonly string[] | undefined): boolean {
  return !only || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
}

/** For the findings that touch the selection: their fixes first, then the ways to silence them. */
export function quickFixes(
  document: RulesDocument,
  findings: readonly Finding[],
  selection: Span,
  client: ClientCapabilities,
): CodeAction[] {
  const marksPreferred = client.textDocument?.codeAction?.isPreferredSupport === true;
  const fixes: CodeAction[] = [];
  const silencers = new Map<string, CodeAction>();
  for (const finding of findings) {
    const span = document.spanOf(protocolRange(finding.range));
    if (span.end < selection.start || selection.end < span.start) continue;
    const common = {
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(finding, document.uri, client)],
    };
    for (const { title, safe, edits } of finding.fixes) {
      const textEdits = edits.map(({ range, text }) => ({ range: protocolRange(range), newText: text }));
      const edit = workspaceEdit(document, textEdits, client);
      fixes.push({ ...common, title, edit, ...(safe && marksPreferred && { isPreferred: true }) });
    }
    for (const { title, edit } of suppressions(document, finding.check, span)) {
      const action = { ...common, title, edit: workspaceEdit(document, [edit], client) };
      silencers.set(`${title} ${edit.span.start}`, action);
    }
  }
  return [...fixes, ...silencers.values()];
}

/** `fixed` is the text as `rules-lint --fix` would leave it. */
export function fixAll(document: RulesDocument, fixed: string, client: ClientCapabilities): CodeAction {
  const edit = workspaceEdit(document, [changedLines(document, fixed)], client);
  return { title: "Apply all safe rules-lint fixes", kind: FIX_ALL, edit };
}

/** Whole lines, so that the edit splits neither a surrogate pair nor a CRLF. */
function changedLines({ text }: RulesDocument, fixed: string): Edit {
  const [before = [], after = []] = [text, fixed].map((whole) => whole.split(/(?<=\n)/));
  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const start = before.slice(0, head).join("").length;
  const kept = before.slice(before.length - tail).join("").length;
  return { span: { start, end: text.length - kept }, text: fixed.slice(start, fixed.length - kept) };
}
