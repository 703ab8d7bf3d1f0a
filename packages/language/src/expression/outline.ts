// Ohm takes microseconds and kilobytes for each character, and some hundred stack frames for each bracket.
// But rules differ in their words far more than in their form. So the grammar is asked only about short
// outlines, such as `a.a(a).a()===a` and `a&&a`, once for each, and the words are put back into its tree.
// Nothing here knows what may follow what: only that what stands in brackets, or between the loosest
// operators, is a whole operand, and that a list of two may as well be longer.
import type { MatchOutcome } from "../ohm";
import type { Expression } from "./ast";
import { fill } from "./fill";
import type { Lexeme } from "./lexemes";
import { ANY_OPERAND, matches, type Piece, pieceFor, pieceOf, significantLexemes } from "./pieces";

type Outcome = MatchOutcome<Expression>;

/** Loosest first. */
const LOOSE_OPERATORS = [["?", ":"], ["||"], ["&&"]];
const LIST_SEPARATORS = [",", "||", "&&"];
/** A chain with more pieces than this is shown to the grammar a stretch at a time. */
const LONGEST_OUTLINE = 48;

/** The tree that the grammar gives for the whole text, or the place where it gives up. */
export function parseByOutline(source: string, all: readonly Lexeme[]): Outcome {
  const lexemes = significantLexemes(source, all);
  const semicolon = lexemes.findIndex(({ text }) => text === ";");
  if (semicolon < 0) return parseRun(lexemes, source.length);
  const [last, surplus] = [lexemes[semicolon] as Lexeme, lexemes[semicolon + 1]];
  const outcome = parseRun(lexemes.slice(0, semicolon), last.start);
  return "value" in outcome && surplus ? { failedAt: surplus.start } : outcome;
}

/** `end` is where the next lexeme starts, which is the place of the failure if the run stops short. */
function parseRun(lexemes: readonly Lexeme[], end: number): Outcome {
  const depths = depthsOf(lexemes);
  const loosest = LOOSE_OPERATORS.find((signs) =>
    lexemes.some(({ text }, i) => depths[i] === 0 && signs.includes(text)),
  );
  const pieces = piecesOf(lexemes, end, ({ text }, i) =>
    loosest
      ? depths[i] === 0 && loosest.includes(text)
      : depths[i] === 0 || (depths[i] === 1 && text === ","),
  );
  return loosest || pieces.length <= LONGEST_OUTLINE ? match(pieces, end) : matchChain(pieces, end);
}

/** How many brackets are open around each lexeme. A bracket counts as outside itself. */
function depthsOf(lexemes: readonly Lexeme[]): number[] {
  let depth = 0;
  return lexemes.map(({ text }) => (opens(text) ? depth++ : closes(text) && depth > 0 ? --depth : depth));
}

const opens = (text: string): boolean => text === "(" || text === "[";
const closes = (text: string): boolean => text === ")" || text === "]";

/** What stands between two kept lexemes becomes one piece. A malformed piece is the last. */
function piecesOf(
  lexemes: readonly Lexeme[],
  end: number,
  isKept: (lexeme: Lexeme, index: number) => boolean,
): Piece[] {
  const pieces: Piece[] = [];
  const isWhole = (): boolean => pieces.at(-1)?.failedAt === undefined;
  let from = 0;
  for (let i = 0; i <= lexemes.length && isWhole(); i++) {
    const lexeme = lexemes[i];
    if (lexeme && !isKept(lexeme, i)) continue;
    if (from < i) addOperand(pieces, operandOf(lexemes.slice(from, i), lexeme?.start ?? end));
    if (lexeme && isWhole()) pieces.push(pieceOf(lexeme));
    from = i + 1;
  }
  return pieces;
}

function operandOf(lexemes: readonly Lexeme[], end: number): Piece {
  const first = lexemes[0] as Lexeme;
  const word = lexemes.length === 1 && pieceOf(first).filling;
  const outcome = word ? { value: word } : parseRun(lexemes, end);
  return "value" in outcome
    ? pieceFor(outcome.value)
    : { text: ANY_OPERAND, start: first.start, end, failedAt: outcome.failedAt };
}

/** The third item of a list, and each after it, joins the second. */
function addOperand(pieces: Piece[], operand: Piece): void {
  const [opener, previous, separator] = [pieces.at(-3), pieces.at(-2), pieces.at(-1)];
  const continuesList = opener && opener.text === separator?.text && LIST_SEPARATORS.includes(opener.text);
  if (!continuesList || !previous?.filling || !operand.filling) return void pieces.push(operand);
  const { followers = [] } = previous;
  followers.push(operand.filling);
  pieces.splice(-2, 2, { ...previous, end: operand.end, followers });
}

function match(pieces: readonly Piece[], end: number): Outcome {
  const pieceAt: Piece[] = [];
  let outline = "";
  pieces.forEach((piece, i) => {
    // Two words must not run together, nor two signs that stood apart.
    const before = pieces[i - 1];
    const isApart = before && (isSign(piece) ? isSign(before) && before.end < piece.start : !isSign(before));
    outline += isApart ? ` ${piece.text}` : piece.text;
    while (pieceAt.length < outline.length) pieceAt.push(piece);
  });
  const outcome = matches.get(outline);
  const flaw = pieces.at(-1)?.failedAt;
  if ("failedAt" in outcome) return { failedAt: pieceAt[outcome.failedAt]?.start ?? flaw ?? end };
  return flaw === undefined ? { value: fill(outcome.value, pieceAt) } : { failedAt: flaw };
}

function isSign({ filling, failedAt }: Piece): boolean {
  return filling === undefined && failedAt === undefined;
}

/** Matches the start of a chain, sums it up in a few pieces, and goes on with those. */
function matchChain(pieces: readonly Piece[], end: number): Outcome {
  let stretch: Piece[] = [];
  let isInBrackets = false;
  for (const piece of pieces) {
    stretch.push(piece);
    if (opens(piece.text) || closes(piece.text)) isInBrackets = opens(piece.text);
    const endsOperand = !isInBrackets && (piece.filling !== undefined || closes(piece.text));
    if (stretch.length < LONGEST_OUTLINE || !endsOperand) continue;
    const outcome = match(stretch, end);
    if ("failedAt" in outcome) return outcome;
    stretch = rightEdgeOf(outcome.value, stretch);
  }
  return match(stretch, end);
}

/** More text can change a tree only along its right edge, so each part beside that is one operand. */
function rightEdgeOf(tree: Expression, pieces: readonly Piece[]): Piece[] {
  const signAt = (offset: number): Piece => pieces.find(({ start }) => start === offset) as Piece;
  if (tree.type === "unary" && !tree.group) return [signAt(tree.start), ...rightEdgeOf(tree.operand, pieces)];
  if (tree.type !== "binary" || tree.group) return [pieceFor(tree)];
  return [pieceFor(tree.left), signAt(tree.operatorSpan.start), ...rightEdgeOf(tree.right, pieces)];
}
