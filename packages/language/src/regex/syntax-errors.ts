import { type Remark, suggestion } from "../problem";
import type { Span } from "../text/span";

export interface PatternFault extends Remark {
  /** JavaScript would take it, so Wilddog, of whose engine little is known, may too. */
  readonly isFirebaseOnly?: boolean;
}

/** An operator of the pattern: outside any class, and not escaped. */
interface Operator extends Span {
  readonly text: string;
}

export function operatorsOf(pattern: string): Operator[] {
  return [...pattern.matchAll(/\\[^]?|\[\^?\]?(?:\\\\[^]|\\[^\\]|[^\\\]])*\]|[^]/g)]
    .filter(([text]) => text.length === 1 && "()[{|^$".includes(text))
    .map(({ 0: text, index }) => ({ text, start: index, end: index + 1 }));
}

/** Says why grammar/regex.ohm gave up at `failedAt`, and what to write instead. */
export function explainPatternError(pattern: string, failedAt: number): PatternFault {
  const operators = operatorsOf(pattern);
  return (
    unclosedClass(pattern, operators) ??
    innerAnchor(pattern, operators) ??
    malformedCount(pattern, operators, failedAt) ??
    emptyAlternative(pattern, operators) ??
    escapedEnd(pattern) ??
    unpairedParenthesis(pattern, operators)
  );
}

function unclosedClass(pattern: string, operators: readonly Operator[]): PatternFault | undefined {
  const open = operators.find(({ text }) => text === "[");
  if (!open) return undefined;
  const help = pattern.includes("\\\\]", open.start)
    ? "In a class, an escaped backslash also escapes the character after it. Move it away from the ]."
    : "A class needs at least one character: a ] right after [ counts as one.";
  return {
    message: "The server finds no end to this character class.",
    help,
    span: open,
    isFirebaseOnly: true,
  };
}

function innerAnchor(pattern: string, operators: readonly Operator[]): PatternFault | undefined {
  const anchor = operators.find(
    ({ text, start, end }) => (text === "^" && start > 0) || (text === "$" && end < pattern.length),
  );
  return (
    anchor && {
      message: `${anchor.text} may stand only at the very ${anchor.text === "^" ? "start" : "end"} of a pattern.`,
      help: `Anchor the whole, as in /^(a|b)$/, or join two matches() with ||. For the character itself, write [${anchor.text === "^" ? "\\\\^" : "$"}].`,
      span: anchor,
    }
  );
}

function malformedCount(
  pattern: string,
  operators: readonly Operator[],
  failedAt: number,
): PatternFault | undefined {
  const brace = operators.findLast(({ text, start }) => text === "{" && start < failedAt);
  if (!brace || !/^\{\d*,?\d*$/.test(pattern.slice(brace.start, failedAt))) return undefined;
  const span = { start: brace.start, end: pattern.indexOf("}", brace.start) + 1 || brace.end };
  if (/\\[pPu]$/.test(pattern.slice(0, brace.start))) {
    return {
      message: "The server's patterns have no Unicode properties or escapes.",
      help: "List the characters themselves, as in [a-zA-ZÀ-ÿ].",
      span: { ...span, start: span.start - 2 },
      isFirebaseOnly: true,
    };
  }
  return {
    message: "This { does not start a valid count.",
    help: "Write {2}, {2,} or {0,2}, without spaces. For the character itself, write [{].",
    span,
    repairs: pattern[brace.end] === "," ? [suggestion("Add the lower bound", brace, "{0")] : [],
    isFirebaseOnly: true,
  };
}

function emptyAlternative(pattern: string, operators: readonly Operator[]): PatternFault | undefined {
  const bar = operators.find(({ text, end }) => text === "|" && /^(?:\)|\$$)/.test(pattern.slice(end)));
  return (
    bar && {
      message: "The server's patterns have no empty alternative.",
      help: "Remove this | and make the group optional: (a|b)? instead of (a|b|).",
      span: bar,
      repairs:
        pattern[bar.end] === ")"
          ? [suggestion("Make the group optional", { ...bar, end: bar.end + 1 }, ")?")]
          : [],
      isFirebaseOnly: true,
    }
  );
}

function escapedEnd(pattern: string): PatternFault | undefined {
  if (!pattern.endsWith("\\$")) return undefined;
  const span = { start: pattern.length - 2, end: pattern.length };
  return {
    message: "The server takes a final $ for an anchor, even when it is escaped.",
    help: "For a dollar sign at the end of a pattern, write [$].",
    span,
    repairs: [suggestion("Write [$]", span, "[$]")],
    isFirebaseOnly: true,
  };
}

function unpairedParenthesis(pattern: string, operators: readonly Operator[]): PatternFault {
  const open: Operator[] = [];
  const stray = operators.find((operator) => {
    if (operator.text === "(") open.push(operator);
    return operator.text === ")" && !open.pop();
  });
  if (stray)
    return {
      message: "This ) closes nothing.",
      help: "Remove it. For the character itself, write [)].",
      span: stray,
    };
  return {
    message: "This ( is never closed.",
    help: "Add its ). For the character itself, write [(].",
    span: open.at(-1) ?? { start: 0, end: pattern.length },
  };
}
