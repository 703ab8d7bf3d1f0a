import type { Span } from "../text/span";

export interface Lexeme extends Span {
  readonly type: "name" | "number" | "string" | "regex" | "comment" | "sign";
  readonly text: string;
  /** A string, regex or block comment that lacks its end. */
  readonly isOpen: boolean;
}

const SPACE = /[\s\p{Cf}]*/uy;
const SIGN = />>>=?|[=!]==|\*\*|\+\+|--|&&|\|\||\?\?|\?\.(?!\d)|=>|<<|>>|<>|[-+*/%&|^<>=!]=|[^]/uy;
const NAME = /(?:[\p{L}\p{Sc}_]|\\u[\da-fA-F]{4})(?:[\p{L}\p{N}\p{M}\p{Sc}\p{Cf}_]+|\\u[\da-fA-F]{4})*/uy;
const NUMBER = /\.?\d(?:[eE][+-]\d|[\w.])*/y;
const LINE_COMMENT = /\/\/.*/y;

/**
 * Splits any text, however broken, the way JavaScript would. It decides nothing about what is valid:
 * it serves to measure nesting, to make outlines, to word a syntax error and to complete unfinished text.
 */
export function lexemesOf(source: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let followsOperand = false;
  const skipSpace = (from: number): number => endOf(SPACE, source, from) ?? from;
  for (let start = skipSpace(0); start < source.length;) {
    const [type, end, isOpen = false] = scan(source, start, followsOperand);
    const text = source.slice(start, end);
    const lexeme = { type, text, start, end, isOpen };
    lexemes.push(lexeme);
    if (type !== "comment") followsOperand = endsOperand(lexeme);
    start = skipSpace(end);
  }
  return lexemes;
}

export function endsOperand(lexeme: Lexeme | undefined): boolean {
  return lexeme !== undefined && (lexeme.type !== "sign" || lexeme.text === ")" || lexeme.text === "]");
}

type Scanned = [type: Lexeme["type"], end: number, isOpen?: boolean];

function scan(source: string, start: number, followsOperand: boolean): Scanned {
  const first = source.charAt(start);
  if (first === "'" || first === '"') return ["string", ...delimited(source, start)];
  if (source.startsWith("//", start)) return ["comment", endOf(LINE_COMMENT, source, start) ?? source.length];
  if (source.startsWith("/*", start)) {
    const close = source.indexOf("*/", start + 2);
    return close < 0 ? ["comment", source.length, true] : ["comment", close + 2];
  }
  if (first === "/" && !followsOperand) {
    const [end, isOpen] = delimited(source, start);
    return ["regex", isOpen ? end : (endOf(NAME, source, end) ?? end), isOpen];
  }
  const name = endOf(NAME, source, start);
  if (name) return ["name", name];
  const number = endOf(NUMBER, source, start);
  return number ? ["number", number] : ["sign", endOf(SIGN, source, start) ?? start + 1];
}

function delimited(source: string, start: number): [end: number, isOpen: boolean] {
  const delimiter = source[start];
  let isInClass = false;
  for (let at = start + 1; at < source.length; at++) {
    const character = source[at];
    if (character === "\n" || character === "\r") return [at, true];
    if (character === delimiter && !isInClass) return [at + 1, false];
    if (character === "\\") at += source.startsWith("\r\n", at + 1) ? 2 : 1;
    else if (delimiter === "/") isInClass = character === "[" || (isInClass && character !== "]");
  }
  return [source.length, true];
}

function endOf(sticky: RegExp, source: string, start: number): number | undefined {
  sticky.lastIndex = start;
  return sticky.test(source) ? sticky.lastIndex : undefined;
}
