import { limitProblem, LIMITS } from "../limits";
import type { Problem } from "../problem";
import { type Span, spanOf } from "../text/span";
import { TextCache } from "../text/text-cache";
import type { Expression } from "./ast";
import { matchExpression } from "./build";
import { type Lexeme, lexemesOf } from "./lexemes";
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
  if (source.length > LIMITS.expressionLength) {
    const what = `This expression is longer than ${LIMITS.expressionLength} characters`;
    return {
      problem: limitProblem(what, "Keep long lists in the database, and look them up with child().", {
        start: 0,
        end: 1,
      }),
    };
  }
  const lexemes = lexemesOf(source);
  const tooDeep = firstTooDeep(lexemes);
  if (tooDeep) return { problem: nestedTooDeep(`more than ${LIMITS.expressionDepth} levels deep`, tooDeep) };
  const expression = parseByOutline(source, lexemes);
  return expression ? { expression } : parseWhole(source, lexemes);
}

/** For text that is malformed, or spelt in some rare way. */
function parseWhole(source: string, lexemes: readonly Lexeme[]): ParsedExpression {
  try {
    const outcome = matchExpression(source);
    if ("value" in outcome) return { expression: outcome.value };
    return {
      problem: { kind: "expression-syntax", ...explainSyntaxError(source, lexemes, outcome.failedAt) },
    };
  } catch (error) {
    // Ohm can run out of stack a little short of our limit.
    if (error instanceof RangeError) return { problem: nestedTooDeep("very deeply", { start: 0, end: 1 }) };
    throw error;
  }
}

function nestedTooDeep(how: string, span: Span): Problem {
  return limitProblem(
    `This expression is nested ${how}`,
    "Flatten it: a chain of && or || needs no brackets.",
    spanOf(span),
  );
}

/** Whatever walks the tree recurses for each bracket, `?` and prefix operator. */
function firstTooDeep(lexemes: readonly Lexeme[]): Lexeme | undefined {
  const outerDepths: number[] = [];
  let [depth, prefixes] = [0, 0];
  return lexemes.find(({ text, type }) => {
    if (text === "(" || text === "[") {
      outerDepths.push(depth);
      depth += Math.max(1, prefixes);
    } else if (text === ")" || text === "]") {
      depth = outerDepths.pop() ?? 0;
    } else if (text === "?") {
      depth++;
    }
    if (type !== "comment") prefixes = text === "!" || text === "-" ? prefixes + 1 : 0;
    return depth + prefixes > LIMITS.expressionDepth;
  });
}
