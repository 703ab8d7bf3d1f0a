import { endsOperand, type Lexeme, lexemesOf, parseExpression } from "@rules-lint/language";

/** A call whose closing parenthesis has not come yet. Numbers are indexes of lexemes. */
export interface OpenCall {
  /** The method's name. */
  readonly name: number;
  /** How many arguments come before the one being written. */
  readonly argumentCount: number;
  /** The innermost open bracket: the call's own, or one inside its argument. */
  readonly bracket: number;
  /** The first lexeme since that bracket or its last comma. */
  readonly itemStart: number;
}

export function codeLexemes(source: string): Lexeme[] {
  return lexemesOf(source).filter(({ type }) => type !== "comment");
}

/** Whether a rule can spell this as a variable, or after a dot. */
export function isName(text: string): boolean {
  if (/^[a-z_$][\w$]*$/i.test(text)) return true;
  const { expression } = parseExpression(text);
  return expression?.type === "variable" && expression.name === text;
}

/** Where the chain such as `data.child('a').val()` that ends with lexeme `last` begins. */
export function chainStart(lexemes: readonly Lexeme[], last: number): number | undefined {
  for (let at = last; endsOperand(lexemes[at]);) {
    const isBracketed = isCloser(lexemes[at]);
    const start = isBracketed ? openerBefore(lexemes, at) : at;
    if (start === undefined) return undefined;
    if (isBracketed && endsOperand(lexemes[start - 1])) at = start - 1;
    else if (!isBracketed && lexemes[start - 1]?.text === ".") at = start - 2;
    else return start;
  }
  return undefined;
}

/** The parenthesis that closes the one at `open`. */
export function closerOf(lexemes: readonly Lexeme[], open: number): number | undefined {
  for (let [at, depth] = [open, 0]; at < lexemes.length; at++) {
    if (isOpener(lexemes[at])) depth++;
    else if (isCloser(lexemes[at]) && --depth === 0) return at;
  }
  return undefined;
}

/** The innermost call of a method that is open before lexeme `end`. */
export function openCallBefore(lexemes: readonly Lexeme[], end: number): OpenCall | undefined {
  const bracket = openerBefore(lexemes, end);
  if (bracket === undefined) return undefined;
  const itemStart = (commasBetween(lexemes, bracket, end).at(-1) ?? bracket) + 1;
  for (let open: number | undefined = bracket; open !== undefined; open = openerBefore(lexemes, open)) {
    const isCall = lexemes[open]?.text === "(" && lexemes[open - 1]?.type === "name";
    if (isCall && lexemes[open - 2]?.text === ".") {
      return { name: open - 1, argumentCount: commasBetween(lexemes, open, end).length, bracket, itemStart };
    }
  }
  return undefined;
}

/** The innermost bracket that is open before lexeme `end`. */
function openerBefore(lexemes: readonly Lexeme[], end: number): number | undefined {
  for (let [at, depth] = [end - 1, 0]; at >= 0; at--) {
    if (isCloser(lexemes[at])) depth++;
    else if (isOpener(lexemes[at]) && depth-- === 0) return at;
  }
  return undefined;
}

function commasBetween(lexemes: readonly Lexeme[], open: number, end: number): number[] {
  const commas: number[] = [];
  for (let [at, depth] = [open + 1, 0]; at < end; at++) {
    if (isOpener(lexemes[at])) depth++;
    else if (isCloser(lexemes[at])) depth--;
    else if (depth === 0 && lexemes[at]?.text === ",") commas.push(at);
  }
  return commas;
}

function isOpener(lexeme: Lexeme | undefined): boolean {
  return lexeme?.text === "(" || lexeme?.text === "[";
}

function isCloser(lexeme: Lexeme | undefined): boolean {
  return lexeme?.text === ")" || lexeme?.text === "]";
}
