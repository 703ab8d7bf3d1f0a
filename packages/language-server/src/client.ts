import type { Edit } from "@rules-lint/language";
import type { ClientCapabilities, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { RulesDocument } from "./document";

/** The edits in the form that the client takes. With a version, it refuses them once the text has moved on. */
export function workspaceEdit(
  document: RulesDocument,
  edits: readonly (Edit | TextEdit)[],
  client: ClientCapabilities,
): WorkspaceEdit {
  const { uri, version } = document;
  const textEdits = edits.map((edit) => ("span" in edit ? document.textEdit(edit) : edit));
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] }
    : { changes: { [uri]: textEdits } };
}

/** A request that cannot be granted, for a reason that the user should read. */
export class Refusal extends Error {}
