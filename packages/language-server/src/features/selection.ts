import {
  encloses,
  indexInString,
  type JsonNode,
  type JsonString,
  locateInString,
  memberAt,
  outerSpan,
  parseExpression,
  partsAt,
  pointAt,
  type Span,
} from "@rules-lint/language";
import type { SelectionRange } from "vscode-languageserver";
import type { RulesDocument } from "../document";
import { ruleKindOf } from "../syntax/skeleton";

/** Editors offer one step for each press of a key, so the middle of a very long chain is left out. */
const MOST_PARTS = 100;

export function selectionRange(document: RulesDocument, offset: number): SelectionRange {
  const { json } = document.skeleton;
  let [outer, selection]: [Span?, SelectionRange?] = [];
  for (const span of json ? spansIn(json, offset, false) : []) {
    const isNarrower = !outer || (encloses(outer, span) && !encloses(span, outer));
    if (!isNarrower || !encloses(span, pointAt(offset))) continue;
    [outer, selection] = [span, { range: document.rangeOf(span), parent: selection }];
  }
  return selection ?? { range: document.rangeOf(pointAt(offset)) };
}

/** Outermost first. */
function spansIn(value: JsonNode, offset: number, isRule: boolean): Span[] {
  if (value.type === "string") return [value, value.content, ...(isRule ? partsOfRule(value, offset) : [])];
  if (value.type === "array") {
    const item = value.items.find((candidate) => encloses(candidate, pointAt(offset)));
    return [value, ...(item ? spansIn(item, offset, false) : [])];
  }
  const member = value.type === "object" ? memberAt(value, offset) : undefined;
  if (!member) return [value];
  const { key } = member;
  const inner =
    offset < key.end
      ? spansIn(key, offset, false)
      : spansIn(member.value, offset, ruleKindOf(key.value) !== undefined);
  return [value, member, ...inner];
}

function partsOfRule(rule: JsonString, offset: number): Span[] {
  const { expression } = parseExpression(rule.value);
  const parts = expression ? partsAt(expression, indexInString(rule, offset)).slice(-MOST_PARTS) : [];
  const innermost = parts.at(-1);
  const isText = innermost?.type === "literal" && typeof innermost.value === "string";
  return [
    ...parts.flatMap((part) => [outerSpan(part), part]),
    ...(innermost?.type === "member" ? [innermost.nameSpan] : []),
    ...(isText ? [{ start: innermost.start + 1, end: innermost.end - 1 }] : []),
  ].map((span) => locateInString(rule, span));
}
