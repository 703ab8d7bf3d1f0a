import { childFor, type RuleNode, type Span, splitPath } from "@rules-lint/language";
import type { Location } from "vscode-languageserver";
import type { RulesDocument } from "../document";
import { pathKeyAt } from "../syntax/child-path";
import { type Cursor, cursorAt } from "../syntax/cursor";
import { RuleText } from "../syntax/rule-text";
import { declarationOf, wildcardAt } from "../syntax/wildcards";

export function definition(document: RulesDocument, offset: number): Location | null {
  const wildcard = wildcardAt(document.skeleton, offset)?.wildcard;
  const span = wildcard ? declarationOf(wildcard) : declaredKey(document, offset);
  return span ? { uri: document.uri, range: document.rangeOf(span) } : null;
}

function declaredKey(document: RulesDocument, offset: number): Span | undefined {
  const cursor = cursorAt(document, offset);
  const rule = RuleText.at(document, cursor);
  const node = rule ? pathKeyAt(rule, rule.pointedAt)?.path?.node : cursor && indexedField(cursor);
  return node?.keySpan;
}

function indexedField({ key, token, node }: Cursor): RuleNode | undefined {
  if (key?.value !== ".indexOn" || token?.type !== "string") return undefined;
  return splitPath(token.value).reduce((parent, field) => parent && childFor(parent, field), node?.wildcard);
}
