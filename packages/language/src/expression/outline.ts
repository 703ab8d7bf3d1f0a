import { TextCache } from "../text/text-cache";
import type { Span } from "../text/span";
import type { Expression, Head, Link } from "./ast";
import { indexed, matchExpression, named } from "./build";
import type { Lexeme } from "./lexemes";
import { foldChain } from "./walk";

// Ohm takes microseconds for each character, and rules differ in their words far more than in their form.
// So the grammar is asked only about outlines, such as `a.a(a).a()===a` and `a&&a||a`, once for each,
// and the words are put back into its tree. Nothing here knows what may follow what, or which operator
// binds tighter: only that what stands in brackets, or between these loosest operators, is a whole operand.
// So Ohm, which needs some hundred stack frames for each bracket, never sees one inside another.
const LOOSEST = new Set(["&&", "||", "?", ":"]);

/** Without the semicolon, which may end a rule but not an operand. */
const PLAIN_SIGN = /^[-+*/%!<>=&|?:,.()[\]]+$/;
const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;
const PLAIN_STRING = /^(?:'[^\\\n\r]*'|"[^\\\n\r]*")$/;
const PLAIN_NUMBER = /^(?:0|[1-9]\d*)$/;

/** Unlike a digit, it cannot take a neighbouring dot for its own. */
const ANY_LITERAL = "''";

const matches = new TextCache(matchExpression);

/** The same tree that the grammar gives for the whole text, or nothing if the text needs a closer look. */
export function parseByOutline(source: string, all: readonly Lexeme[]): Expression | undefined {
  const hasPlainGaps = [...all, { start: source.length }].every(({ start }, i) => {
    const from = all[i - 1]?.end ?? 0;
    return from === start || /^[ \t\r\n]+$/.test(source.slice(from, start));
  });
  if (!hasPlainGaps || all.some(({ isOpen }) => isOpen)) return undefined;
  return parseRun(all.filter(({ type }) => type !== "comment"));
}

/** A stretch of the source, and what stands for it in an outline. */
interface Piece extends Span {
  readonly text: string;
  readonly filling?: Expression;
  /** For a name, which after a dot is not an expression. */
  readonly name?: string;
}

function parseRun(lexemes: readonly Lexeme[]): Expression | undefined {
  const pieces = piecesOf(lexemes);
  if (!pieces) return undefined;
  const pieceAt: Piece[] = [];
  let outline = "";
  pieces.forEach((piece, i) => {
    // Two words must not run together, nor two signs that stood apart.
    const before = pieces[i - 1];
    const isApart = before && (piece.filling ? before.filling : !before.filling && before.end < piece.start);
    outline += isApart ? ` ${piece.text}` : piece.text;
    while (pieceAt.length < outline.length) pieceAt.push(piece);
  });
  const outcome = matches.get(outline);
  return "value" in outcome ? fill(outcome.value, pieceAt) : undefined;
}

/** The operands of the loosest operators, if there are any, or else what stands in brackets, become one piece each. */
function piecesOf(lexemes: readonly Lexeme[]): Piece[] | undefined {
  const depths = depthsOf(lexemes);
  const isLoosest = ({ text }: Lexeme, i: number): boolean => depths[i] === 0 && LOOSEST.has(text);
  const isOutermost = ({ text }: Lexeme, i: number): boolean =>
    depths[i] === 0 || (depths[i] === 1 && text === ",");
  const isKept = lexemes.some(isLoosest) ? isLoosest : isOutermost;

  const pieces: (Piece | undefined)[] = [];
  let from = 0;
  for (let i = 0; i <= lexemes.length; i++) {
    const lexeme = lexemes[i];
    if (lexeme && !isKept(lexeme, i)) continue;
    if (from < i) pieces.push(i - from < lexemes.length ? operand(lexemes.slice(from, i)) : undefined);
    if (lexeme)
      pieces.push(lexeme.type !== "sign" ? word(lexeme) : PLAIN_SIGN.test(lexeme.text) ? lexeme : undefined);
    from = i + 1;
  }
  return pieces.every((piece) => piece !== undefined) ? pieces : undefined;
}

function operand(lexemes: readonly Lexeme[]): Piece | undefined {
  const [first, last] = [lexemes[0] as Lexeme, lexemes.at(-1) as Lexeme];
  const filling = first === last ? word(first)?.filling : parseRun(lexemes);
  return filling && { text: "a", start: first.start, end: last.end, filling };
}

/** How many brackets are open around each lexeme. A bracket counts as outside itself. */
function depthsOf(lexemes: readonly Lexeme[]): number[] {
  let depth = 0;
  return lexemes.map(({ text }) =>
    text === "(" || text === "[" ? depth++ : text === ")" || text === "]" ? --depth : depth,
  );
}

function word({ type, text, start, end }: Lexeme): Piece | undefined {
  const span = { start, end };
  if (type === "name")
    return PLAIN_NAME.test(text)
      ? { text: "a", start, end, name: text, filling: named(text, span) }
      : undefined;
  const value = PLAIN_STRING.test(text)
    ? text.slice(1, -1)
    : PLAIN_NUMBER.test(text)
      ? Number(text)
      : undefined;
  if (value !== undefined)
    return { text: ANY_LITERAL, start, end, filling: { type: "literal", value, start, end } };
  const outcome = matches.get(text);
  const isWord = "value" in outcome && (outcome.value.type === "literal" || outcome.value.type === "regex");
  return isWord ? { text: ANY_LITERAL, start, end, filling: { ...outcome.value, start, end } } : undefined;
}

/** Builds the tree of the source from that of its outline. */
function fill(outline: Expression, pieceAt: readonly Piece[]): Expression {
  const at = (offset: number): Piece => pieceAt[offset] as Piece;
  const inSource = ({ start, end }: Span): Span => ({ start: at(start).start, end: at(end - 1).end });
  const grouped = (node: Expression, { group }: Expression): Expression =>
    group ? { ...node, group: inSource(group) } : node;
  const visit = (part: Expression): Expression =>
    foldChain(
      part,
      (node) => grouped(head(node), node),
      (left, node) => grouped(link(left, node), node),
    );

  const head = (node: Head): Expression => {
    const { start, end } = inSource(node);
    switch (node.type) {
      case "array":
        return { type: "array", items: node.items.map(visit), start, end };
      case "unary":
        return { type: "unary", operator: node.operator, operand: visit(node.operand), start, end };
      case "logical":
        return { type: "logical", operator: node.operator, operands: node.operands.map(visit), start, end };
      case "conditional":
        return {
          type: "conditional",
          test: visit(node.test),
          whenTrue: visit(node.whenTrue),
          whenFalse: visit(node.whenFalse),
          start,
          end,
        };
      default:
        return at(node.start).filling as Expression;
    }
  };
  const link = (left: Expression, node: Link): Expression => {
    const { start, end } = inSource(node);
    switch (node.type) {
      case "member":
        return {
          type: "member",
          left,
          name: at(node.nameSpan.start).name ?? "",
          nameSpan: inSource(node.nameSpan),
          start,
          end,
        };
      case "index":
        return indexed(left, visit(node.index), { start, end });
      case "call":
        return { type: "call", left, args: node.args.map(visit), start, end };
      case "binary":
        return {
          type: "binary",
          operator: node.operator,
          operatorSpan: inSource(node.operatorSpan),
          left,
          right: visit(node.right),
          start,
          end,
        };
    }
  };
  return visit(outline);
}
