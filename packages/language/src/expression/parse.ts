import { limitProblem, LIMITS, tooLong } from "../limits";
import type { Problem } from "../problem";
import { spanOf } from "../text/span";
import { TextCache } from "../text/text-cache";
import type { Expression } from "./ast";
import { endsOperand, type Lexeme, lexemesOf } from "./lexemes";
import { parseByOutline } from "./outline";
import { explainSyntaxError } from "./syntax-errors";

export type ParsedExpression =
  | { readonly expression: Expression; readonly problem?: undefined }
  | { readonly expression?: undefined; readonly problem: Problem };

// Real files repeat themselves, and an edit changes one rule, so each distinct text is parsed once.
const cache = new TextCache(parse);

export function parseExpression(source: string): ParsedExpression {
  return cache.get(source);
}

function parse(source: string): ParsedExpression {
  if (source.length > LIMITS.expressionLength)
    return { problem: tooLong("expression", LIMITS.expressionLength, { start: 0, end: 1 }) };
  const lexemes = lexemesOf(source);
  const problem = longWord(lexemes) ?? deepNesting(lexemes);
  if (problem) return { problem };
  const outcome = parseByOutline(source, lexemes);
  return "value" in outcome
    ? { expression: outcome.value }
    : { problem: { kind: "expression-syntax", ...explainSyntaxError(source, lexemes, outcome.failedAt) } };
}

function longWord(lexemes: readonly Lexeme[]): Problem | undefined {
  const word = lexemes.find(
    ({ type, text, isOpen }) =>
      text.length > LIMITS.wordLength && type !== "string" && type !== "comment" && !isOpen,
  );
  return word && tooLong(word.type === "regex" ? "pattern" : word.type, LIMITS.wordLength, spanOf(word));
}

/** Whatever walks the tree recurses for each bracket, `?` and prefix operator. `!(` counts as one level. */
function deepNesting(lexemes: readonly Lexeme[]): Problem | undefined {
  const outer: [depth: number, prefixes: number][] = [];
  let [depth, prefixes, followsOperand] = [0, 0, false];
  const tooDeep = lexemes.find((lexeme) => {
    const { text, type } = lexeme;
    if (text === "(" || text === "[") {
      outer.push([depth, prefixes]);
      [depth, prefixes] = [depth + Math.max(1, prefixes), 0];
    } else if (text === ")" || text === "]") {
      [depth, prefixes] = outer.pop() ?? [0, 0];
    } else if (type === "sign" && text !== ".") {
      if (text === "?") depth++;
      prefixes = !followsOperand && (text === "!" || text === "-") ? prefixes + 1 : 0;
    }
    if (type !== "comment") followsOperand = endsOperand(lexeme);
    return depth + prefixes > LIMITS.expressionDepth;
  });
  return (
    tooDeep &&
    limitProblem(
      `This expression is nested more than ${LIMITS.expressionDepth} levels deep`,
      "Flatten it: a chain of && or || needs no brackets.",
      spanOf(tooDeep),
    )
  );
}
