import { type Edit, type JsonNode, type Span, textOf, type Token } from "@rules-lint/language";
import { DISABLE_NEXT_LINE } from "@rules-lint/linter";
import type { FormattingOptions, TextEdit } from "vscode-languageserver";
import type { RulesDocument } from "../document";

type Piece = Span & { readonly type: Token["type"] | "comment" };

/** Changes only the white space between tokens and comments. A file with syntax errors is left alone. */
export function format(document: RulesDocument, options: FormattingOptions, within?: Span): TextEdit[] {
  const { json, problems } = document.skeleton;
  if (!json || problems.length > 0) return [];
  return gapsOf(document, json, options)
    .filter(({ span, text }) => textOf(document.text, span) !== text)
    .filter(({ span }) => !within || (within.start <= span.end && span.end < within.end))
    .map((edit) => document.textEdit(edit));
}

function gapsOf(document: RulesDocument, json: JsonNode, options: FormattingOptions): Edit[] {
  const { text, tokens, lineEnd, skeleton } = document;
  const comments = skeleton.comments.map(({ start, end }): Piece => ({ type: "comment", start, end }));
  const pieces = [...tokens, ...comments].sort((a, b) => a.start - b.start);
  const unit = options.insertSpaces ? " ".repeat(options.tabSize) : "\t";
  const compact = new Set(compactValues(document, json, 0).map(({ start }) => start));
  const suppressed = suppressedLines(document, pieces);

  const gaps: Edit[] = [];
  const open: Piece[] = [];
  let lastToken: Piece | undefined;
  pieces.forEach((piece, i) => {
    const before = pieces[i - 1];
    const span = { start: before?.end ?? (text.startsWith("\ufeff") ? 1 : 0), end: piece.start };
    const [line, lineBefore] = [document.lineOf(span.end), document.lineOf(span.start)];
    const staysOnLine =
      compact.has(open.at(-1)?.start ?? -1) || (line === lineBefore && suppressed.has(line));
    if (isCloser(piece)) open.pop();

    let gap = "";
    if (before && !staysOnLine && breaksLine(before, piece, lastToken, line > lineBefore)) {
      const keepsBlank = line > lineBefore + 1 && !isOpener(before) && !isCloser(piece);
      const isValue = lastToken?.type === ":" && !isOpener(piece);
      gap = lineEnd.repeat(keepsBlank ? 2 : 1) + unit.repeat(open.length + (isValue ? 1 : 0));
    } else if (before && isSpaced(before, piece)) {
      gap = " ";
    }
    gaps.push({ span, text: gap });
    if (isOpener(piece)) open.push(piece);
    if (piece.type !== "comment") lastToken = piece;
  });

  const tail = { start: pieces.at(-1)?.end ?? 0, end: text.length };
  const endsLine = options.insertFinalNewline === true || /[\r\n]/.test(textOf(text, tail));
  return [...gaps, { span: tail, text: endsLine ? lineEnd : "" }];
}

function breaksLine(before: Piece, piece: Piece, lastToken: Piece | undefined, wasBroken: boolean): boolean {
  if (piece.type === "comment") return wasBroken;
  if (before.type === "comment") return wasBroken || (isCloser(piece) && !isOpener(lastToken));
  if (isCloser(piece)) return !isOpener(before);
  // A long rule often starts on a line of its own, and its further lines are aligned with that.
  if (before.type === ":") return wasBroken && piece.type === "string";
  return isOpener(before) || before.type === ",";
}

function isSpaced(before: Piece, piece: Piece): boolean {
  if (piece.type === "comment") return true;
  if (piece.type === "," || piece.type === ":" || piece.type === "]" || before.type === "[") return false;
  return before.type !== "{" || piece.type !== "}";
}

/** What may stay on the one line that it was written on: a list of indexes, or a child with one rule. */
function compactValues(document: RulesDocument, value: JsonNode, depth: number): Span[] {
  const isOneLine = document.lineOf(value.start) === document.lineOf(value.end);
  if (value.type !== "object") return value.type === "array" && isOneLine ? [value] : [];
  const isLeaf = depth > 1 && value.members.length === 1 && value.members[0]?.value.type !== "object";
  const inner = value.members.flatMap((member) => compactValues(document, member.value, depth + 1));
  return isOneLine && isLeaf ? [value, ...inner] : inner;
}

/** A suppression covers the members that start on one line, so splitting that line would uncover some. */
function suppressedLines(document: RulesDocument, pieces: readonly Piece[]): Set<number> {
  const lines = new Set<number>();
  let directiveLine: number | undefined;
  for (const piece of pieces) {
    const line = document.lineOf(piece.start);
    if (piece.type === "comment") {
      if (textOf(document.text, piece).includes(DISABLE_NEXT_LINE))
        directiveLine = document.lineOf(piece.end);
    } else if (directiveLine !== undefined && line > directiveLine) {
      lines.add(line);
      directiveLine = undefined;
    }
  }
  return lines;
}

function isOpener(piece: Piece | undefined): boolean {
  return piece?.type === "{" || piece?.type === "[";
}

function isCloser({ type }: Piece): boolean {
  return type === "}" || type === "]";
}
