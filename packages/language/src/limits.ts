import type { Problem } from "./problem";
import type { Span } from "./text/span";

/** Our own limits, far above real files. They keep time, memory and the stack bounded. */
export const LIMITS = {
  fileBytes: 2 * 1024 * 1024,
  keyDepth: 128,
  /** The path to a node, which every finding below it repeats. */
  pathLength: 4096,
  expressionDepth: 100,
  expressionLength: 500_000,
  /** A pattern, a name or a number. Ohm reads each whole, and takes kilobytes for each character. */
  wordLength: 25_000,
  /** Errors listed for one file. */
  problems: 50_000,
} as const;

export function limitProblem(what: string, help: string, span: Span): Problem {
  return {
    kind: "input-limit",
    message: `${what}, which is past rules-lint's limit, so it was not checked.`,
    help,
    span,
  };
}

export function tooLong(noun: string, limit: number, span: Span): Problem {
  return limitProblem(
    `This ${noun} is longer than ${limit} characters`,
    "Keep long lists in the database, and look them up with child().",
    span,
  );
}

export function fileTooLarge(): Problem {
  return limitProblem(
    `This file is larger than ${LIMITS.fileBytes / 1024 / 1024} MB`,
    "Check that it holds rules rather than exported data. A $wildcard can replace repeated keys.",
    { start: 0, end: 0 },
  );
}

export function exceedsFileLimit(text: string): boolean {
  // A UTF-16 unit takes one to three bytes, so most texts need no counting.
  if (text.length * 3 <= LIMITS.fileBytes) return false;
  return text.length > LIMITS.fileBytes || new TextEncoder().encode(text).length > LIMITS.fileBytes;
}
