import { escapeForJson } from "@rules-lint/language";
import { CompletionItemKind } from "vscode-languageserver";
import type { RulesDocument } from "../../document";
import type { Cursor } from "../../syntax/cursor";
import { ruleKindOf } from "../../syntax/skeleton";
import { orderingsOf } from "./fields";
import { rulePatterns } from "./patterns";
import type { Proposal } from "./proposal";
import { filterFor, writtenAt } from "./written";

/** For an `.indexOn`, and for a rule whose string has not been opened yet. */
export function proposeValues(document: RulesDocument, cursor: Cursor): Proposal[] {
  const { node, key, next, offset } = cursor;
  const span = writtenAt(document, cursor);
  const precedesValue = !cursor.token && next?.start === offset && !",]}".includes(next.type);
  if (!node || !span || precedesValue) return [];

  if (key?.value === ".indexOn") {
    const listed = node.indexes.filter(({ start }) => start !== span.start).map(({ value }) => value);
    return [...orderingsOf(node, offset), ".value"]
      .filter((field) => !listed.includes(field))
      .map((field) => ({
        label: field,
        kind: CompletionItemKind.Field,
        span,
        insert: [JSON.stringify(field)],
        filterText: filterFor(cursor, field),
      }));
  }

  const kind = cursor.slot === "value" ? ruleKindOf(key?.value) : undefined;
  if (!kind) return [];
  return [
    ...["true", "false"].map((label) => ({ label, kind: CompletionItemKind.Keyword, span, insert: [label] })),
    ...rulePatterns(node, kind).map(({ label, help, source }) => ({
      label,
      kind: CompletionItemKind.Snippet,
      span,
      insert: [`"${escapeForJson(source)}"`],
      documentation: [{ code: source }, help],
    })),
  ];
}
