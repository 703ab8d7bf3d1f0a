import { limitProblem, LIMITS, tooLong } from "../limits";
import type { Problem } from "../problem";
import { type Span, spanOf } from "../text/span";
import { TextCache } from "../text/text-cache";
import type { Regex, RegexNode } from "./ast";
import { matchPattern } from "./build";
import { explainPatternError, operatorsOf, type PatternFault } from "./syntax-errors";

export type ParsedRegex =
  | { readonly regex: Regex; readonly problem?: undefined }
  | { readonly regex?: undefined; readonly problem: Problem & PatternFault };

/** The server refuses `{100000}` and loads `{2000}`. Nothing is known between, so that passes. */
const REFUSED_EXPANSION = 100_000;

// Few are kept, since each holds on to its automaton.
const cache = new TextCache((key) => parse(key.slice(1), key.startsWith("i")), 4000);

/** Spans count from the start of `pattern`. */
export function parseRegex(pattern: string, ignoresCase: boolean): ParsedRegex {
  return cache.get(`${ignoresCase ? "i" : "-"}${pattern}`);
}

function parse(pattern: string, ignoresCase: boolean): ParsedRegex {
  const whole = { start: 0, end: pattern.length };
  if (pattern.length > LIMITS.wordLength) return { problem: tooLong("pattern", LIMITS.wordLength, whole) };
  if (hasDeepGroups(pattern)) return { problem: nestedTooDeep(whole) };
  const outcome = matchPattern(pattern);
  if ("failedAt" in outcome) {
    const fault = explainPatternError(pattern, outcome.failedAt);
    return { problem: { kind: "invalid-regex", ...fault, span: spanOf(fault.span) } };
  }
  if (hasDeepRepeats(outcome.value)) return { problem: nestedTooDeep(whole) };
  if (expansionOf(outcome.value) < REFUSED_EXPANSION)
    return { regex: { root: outcome.value, pattern, ignoresCase } };
  return {
    problem: {
      kind: "invalid-regex",
      message: "The counts in this pattern are too large for the server to compile.",
      help: "Repeat with + or *, and limit the size with .length instead.",
      span: whole,
      isFirebaseOnly: true,
    },
  };
}

function nestedTooDeep(span: Span): Problem {
  return limitProblem(
    `This pattern is nested more than ${LIMITS.expressionDepth} levels deep`,
    "Remove the groups and repeats that it does not need.",
    span,
  );
}

function hasDeepGroups(pattern: string): boolean {
  let depth = 0;
  return operatorsOf(pattern).some(({ text }) => {
    depth = Math.max(0, depth + Number(text === "(") - Number(text === ")"));
    return depth > LIMITS.expressionDepth;
  });
}

/** Repeats nest without brackets too: `a+?` is `(a+)?`. */
function hasDeepRepeats(node: RegexNode, depth = 0): boolean {
  if (node.type === "repeat") return depth === LIMITS.expressionDepth || hasDeepRepeats(node.item, depth + 1);
  return "items" in node && node.items.some((item) => hasDeepRepeats(item, depth));
}

/** How many copies the server makes of the most repeated part. */
function expansionOf(node: RegexNode): number {
  if (node.type === "repeat")
    return Math.max(1, node.min, node.max === Infinity ? 0 : node.max) * expansionOf(node.item);
  return "items" in node ? node.items.reduce((most, item) => Math.max(most, expansionOf(item)), 1) : 1;
}
