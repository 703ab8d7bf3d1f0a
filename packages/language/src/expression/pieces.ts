import type { Span } from "../text/span";
import { TextCache } from "../text/text-cache";
import { type Expression, outerSpan } from "./ast";
import { matchExpression, named } from "./build";
import type { Lexeme } from "./lexemes";
import { unescape } from "./literals";

/** A stretch of the source, and what stands for it in an outline. */
export interface Piece extends Span {
  readonly text: string;
  readonly filling?: Expression;
  /** For a name, which after a dot is not an expression. */
  readonly name?: string;
  /** The rest of a list, for which this item stands too. */
  readonly followers?: Expression[];
  /** Where in the source its own text goes wrong. */
  readonly failedAt?: number;
}

/** The grammar's answers about outlines and single words. They serve for any file, so more are kept. */
export const matches = new TextCache(matchExpression, 100_000);

export const ANY_OPERAND = "a";
/** Unlike a digit, it cannot take a neighbouring dot for its own. */
const ANY_LITERAL = "''";
const REFUSED_SIGN = "#";

/** Without the semicolon, which may end a rule but not an operand. */
const PLAIN_SIGN = /^[-+*/%!<>=&|?:,.()[\]]+$/;
const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;
const PLAIN_NUMBER = /^(?:0|[1-9]\d*)$/;
const PLAIN_REGEX = /^\/(.+)\/([a-z]*)$/;

export function pieceFor(filling: Expression): Piece {
  const { start, end } = outerSpan(filling);
  return { text: ANY_OPERAND, start, end, filling };
}

export function pieceOf(lexeme: Lexeme): Piece {
  const { type, text, start, end, isOpen } = lexeme;
  if (type === "sign") return PLAIN_SIGN.test(text) ? lexeme : { text: REFUSED_SIGN, start, end };
  if (isOpen) return { text: type === "comment" ? "" : ANY_LITERAL, start, end, failedAt: end };
  if (type === "name" && PLAIN_NAME.test(text))
    return { text: ANY_OPERAND, start, end, name: text, filling: named(text, lexeme) };
  const filling = plainLiteral(lexeme);
  return filling ? { text: ANY_LITERAL, start, end, filling } : rareWord(lexeme);
}

function plainLiteral({ type, text, start, end }: Lexeme): Expression | undefined {
  if (type === "string") return { type: "literal", value: unescape(text.slice(1, -1)), start, end };
  if (PLAIN_NUMBER.test(text)) return { type: "literal", value: Number(text), start, end };
  const [, pattern, flags = ""] = PLAIN_REGEX.exec(text) ?? [];
  return pattern === undefined ? undefined : { type: "regex", pattern, flags, start, end };
}

function rareWord({ type, text: word, start, end }: Lexeme): Piece {
  const text = type === "name" ? ANY_OPERAND : ANY_LITERAL;
  const outcome = matches.get(word);
  if ("failedAt" in outcome) return { text, start, end, failedAt: start + outcome.failedAt };
  const { value } = outcome;
  // The grammar reads 1.5.x as a member of a number. No number has one, so it is refused either way.
  if (value.type === "member") return { text, start, end, failedAt: start + value.left.end };
  const span = { start, end: start + value.end };
  const name = value.type === "variable" ? value.name : value.type === "literal" ? String(value.value) : "";
  return { text, ...span, name, filling: { ...value, ...span } };
}

/** Leaves the comments out, and makes a sign of each blank that the grammar does not take for white space. */
export function significantLexemes(source: string, all: readonly Lexeme[]): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let from = 0;
  const checkGap = (to: number): void => {
    for (let at = from; at < to; at++) {
      const text = source.charAt(at);
      if (text !== " " && "failedAt" in matches.get(`0${text}`))
        lexemes.push({ type: "sign", text, start: at, end: at + 1, isOpen: false });
    }
  };
  for (const lexeme of all) {
    checkGap(lexeme.start);
    if (lexeme.type !== "comment" || lexeme.isOpen) lexemes.push(lexeme);
    from = lexeme.end;
  }
  checkGap(source.length);
  return lexemes;
}
