import {
  type Comment,
  type Edit,
  encloses,
  type JsonMember,
  type JsonNode,
  memberAt,
  pointAt,
  type Span,
} from "@rules-lint/language";
import { checkNamed, DISABLE_NEXT_LINE } from "@rules-lint/linter";
import type { RulesDocument } from "../document";

const DISABLE_FILE = "rules-lint-disable-file";

/** No comment silences a refusal, and an unused comment is better removed than covered by another. */
export function canBeSuppressed(check: string): boolean {
  return checkNamed(check)?.severity !== "error" && check !== "unused-suppression";
}

/** The ways to silence a finding with a comment. */
export function suppressions(
  document: RulesDocument,
  check: string,
  span: Span,
): { title: string; edit: Edit }[] {
  if (!canBeSuppressed(check)) return [];
  const member = memberHolding(document.skeleton.json, span);
  return [
    ...(member ? [{ title: `Suppress ${check} here`, edit: forMember(document, check, member) }] : []),
    { title: `Suppress ${check} in this file`, edit: forFile(document, check) },
  ];
}

function memberHolding(json: JsonNode | undefined, span: Span): JsonMember | undefined {
  const member = json?.type === "object" ? memberAt(json, span.start) : undefined;
  return member && encloses(member, span) ? (memberHolding(member.value, span) ?? member) : undefined;
}

function forMember(document: RulesDocument, check: string, member: JsonMember): Edit {
  const { lineEnd, tokens, skeleton } = document;
  const existing = commentsAbove(document, member.start).find((comment) => says(comment, DISABLE_NEXT_LINE));
  if (existing) return extend(existing, check);

  const indent = document.indentAt(member.start);
  const comment = `// ${DISABLE_NEXT_LINE} ${check}${lineEnd}${indent}`;
  const first = Math.max(document.lineStart(member.start) + indent.length, textStart(document));
  const startsInText = [...tokens, ...skeleton.comments].some(
    ({ start, end }) => start < first && first < end,
  );
  return startsInText
    ? { span: pointAt(member.start), text: lineEnd + indent + comment }
    : { span: pointAt(first), text: comment };
}

function forFile(document: RulesDocument, check: string): Edit {
  const existing = document.skeleton.comments.find((comment) => says(comment, DISABLE_FILE));
  if (existing) return extend(existing, check);
  return { span: pointAt(textStart(document)), text: `// ${DISABLE_FILE} ${check}${document.lineEnd}` };
}

/** The comments that lead up to the line of an offset, nearest first. */
function commentsAbove(document: RulesDocument, offset: number): Comment[] {
  const above: Comment[] = [];
  let line = document.lineOf(offset);
  for (const comment of document.skeleton.comments.toReversed()) {
    if (document.lineOf(comment.end) !== line - 1) continue;
    above.push(comment);
    const isAlone =
      document.text.slice(document.lineStart(comment.start), comment.start).trim() === "" &&
      document.text.slice(comment.end, document.offsetAt({ line, character: 0 })).trim() === "";
    if (!isAlone) break;
    line = document.lineOf(comment.start);
  }
  return above;
}

function says({ text }: Comment, directive: string): boolean {
  return /^[\s*]*(\S*)/.exec(text)?.[1] === directive;
}

/** Adds a check after those that the comment names, and before its reason. */
function extend({ text, start }: Comment, check: string): Edit {
  const list = (text.split(/\s--/)[0] ?? "").replace(/[\s,*]+$/, "");
  const namesNone = list.endsWith(DISABLE_NEXT_LINE) || list.endsWith(DISABLE_FILE);
  return { span: pointAt(start + "//".length + list.length), text: `${namesNone ? "" : ","} ${check}` };
}

function textStart({ text }: RulesDocument): number {
  return text.startsWith("\ufeff") ? 1 : 0;
}
