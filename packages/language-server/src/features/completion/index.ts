import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
} from "vscode-languageserver";
import type { RulesDocument } from "../../document";
import { markup } from "../../markup";
import { cursorAt } from "../../syntax/cursor";
import { RuleText } from "../../syntax/rule-text";
import { proposeChecks } from "./checks";
import { proposeInRule } from "./expression";
import { proposeKeys } from "./keys";
import { type Proposal, toPlainText, toSnippet } from "./proposal";
import { proposeValues } from "./values";

export const TRIGGER_CHARACTERS = [".", '"', "'", "$", "/"];

export function complete(
  document: RulesDocument,
  offset: number,
  client: ClientCapabilities,
): CompletionItem[] {
  return propose(document, offset).map((proposal, rank) => toItem(document, proposal, rank, client));
}

/** The most likely first. */
function propose(document: RulesDocument, offset: number): Proposal[] {
  const cursor = cursorAt(document, offset);
  if (!cursor) return proposeChecks(document, offset);
  const rule = RuleText.at(document, cursor);
  if (rule) return proposeInRule(document.skeleton, rule);
  const isKey = cursor.slot === "key" || cursor.slot === "file";
  return isKey ? proposeKeys(document, cursor) : proposeValues(document, cursor);
}

function toItem(
  document: RulesDocument,
  { label, kind, span, insert, filterText, detail, documentation, alsoEdit }: Proposal,
  rank: number,
  client: ClientCapabilities,
): CompletionItem {
  const { completionItem, completionItemKind } = client.textDocument?.completion ?? {};
  const { snippetSupport, documentationFormat } = completionItem ?? {};
  const isSnippet = snippetSupport === true && insert.some((part) => typeof part !== "string");
  // A client indents the further lines of a snippet itself.
  const text = isSnippet
    ? toSnippet(insert)
    : toPlainText(insert).replaceAll("\n", document.lineEnd + document.indentAt(span.start));
  const help = documentation && markup(documentation, documentationFormat);
  const knowsKind = completionItemKind?.valueSet?.includes(kind) ?? kind <= CompletionItemKind.Reference;
  return {
    label,
    kind: knowsKind ? kind : CompletionItemKind.Text,
    detail,
    documentation: documentationFormat ? help : help?.value,
    filterText,
    sortText: String(rank).padStart(5, "0"),
    textEdit: document.textEdit({ span, text }),
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    additionalTextEdits: alsoEdit && [document.textEdit(alsoEdit)],
  };
}
