import type { LintOptions } from "@rules-lint/linter";
import type { ClientCapabilities, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { RulesDocument } from "../../src/document";
import { perform } from "../../src/lints";
import { type Host, Service } from "../../src/service";
import { survey } from "../../src/surveys";

export const URI = "untitled:rules";

/** A client that supports everything. `{}` is one that supports nothing. */
export const CAPABLE: ClientCapabilities = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    hover: { contentFormat: ["markdown"] },
    signatureHelp: { signatureInformation: { documentationFormat: ["markdown"] } },
    rename: { prepareSupport: true },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** A document, and the offset that ‸ marks in it. */
export function open(marked: string, options: LintOptions = {}) {
  const document = new RulesDocument(URI, 1, marked.replace("‸", ""), options);
  return { document, offset: marked.indexOf("‸") };
}

/** A file with these members in its root. */
export function rules(members: string): string {
  return `{ "rules": { ${members} } }`;
}

function editsOf({ changes, documentChanges }: WorkspaceEdit): TextEdit[] {
  return changes ? Object.values(changes).flat() : documentChanges.flatMap(({ edits }) => edits);
}

export function apply(text: string, edits: TextEdit[] | WorkspaceEdit): string {
  const document = TextDocument.create(URI, "", 1, text);
  return TextDocument.applyEdits(document, Array.isArray(edits) ? [...edits] : [...editsOf(edits)]);
}

/** The text with « and » around each range. */
export function mark({ text }: RulesDocument, ranges: Range[]): string {
  const insert = (at, newText) => ({ range: { start: at, end: at }, newText });
  return apply(
    text,
    ranges.flatMap(({ start, end }) => [insert(start, "«"), insert(end, "»")]),
  );
}

/** A service that lints on this thread, with a record of what it did. */
export function startService(overrides: Partial<Host> = {}) {
  const [published, told, jobs] = [[], [], []];
  const service = new Service({
    client: CAPABLE,
    settingsFor: async () => ({}),
    run: async (job) => (jobs.push(job.text), perform(job)),
    survey: async (job) => survey(job),
    refreshLenses: () => {},
    publish: (diagnostics) => published.push(diagnostics),
    tellUser: (message) => told.push(message),
    ...overrides,
  });
  const latestCodes = () => published.at(-1).diagnostics.map(({ code }) => code);
  return { service, published, told, jobs, latestCodes };
}
