import { type Reason, type Request, type Simulation, type TraceStep, WITNESS_TIME } from "@rules-lint/engine";
import { countOf, excerpt, joinPath, type Range, splitPath } from "@rules-lint/language";
import { describeWitness } from "@rules-lint/linter";
import type { Style } from "../terminal/style";
import { printable } from "../terminal/text";

/** A large write runs thousands of rules, and a chain can have thousands of terms. JSON has them all. */
const MOST_STEPS = 12;
const MOST_REASONS = 8;
const LONGEST_EXPRESSION = 100;

/** As `signed in as alice, read /notes: denied`. */
export function describeRequest(request: Request, allowed: boolean): string {
  // The time of a witness is the one that goes without saying.
  const step = { ...request, path: joinPath(splitPath(request.path)), now: WITNESS_TIME, allowed };
  return printable(describeWitness({ data: null, steps: [step] }));
}

export function placeOf(fileName: string, { start }: Range): string {
  return `${printable(fileName)}:${start.line}:${start.column}`;
}

/** The lines that explain a verdict: each rule that ran, then the summary and the notes. */
export function traceLines({ trace, summary, notes }: Simulation, fileName: string, style: Style): string[] {
  const firstOf = (isPassed: boolean): TraceStep[] =>
    trace.filter(({ result }) => (result === true) === isPassed).slice(0, MOST_STEPS);
  const shown = new Set([...firstOf(true), ...firstOf(false)]);
  return [
    ...trace.filter((step) => shown.has(step)).flatMap((step) => stepLines(step, fileName, style)),
    ...leftOut(trace.length - shown.size, "more rule", style),
    ...(trace.length > 0 ? [""] : []),
    printable(summary),
    ...notes.slice(0, MOST_STEPS).map((note) => `${style.cyan("note")}: ${printable(note)}`),
  ];
}

function stepLines(
  { rulePath, path, range, result, reasons }: TraceStep,
  fileName: string,
  style: Style,
): string[] {
  const paint = result === true ? style.green : style.red;
  const at = rulePath.includes("/$") ? ` at ${printable(path)}` : "";
  const rule = `${style.bold(printable(rulePath))}${at}  ${style.dim(placeOf(fileName, range))}`;
  // Why a value passes is seldom the question, and would bury the rule that it fails.
  const isPlain = result === true && rulePath.endsWith(".validate");
  const details = isPlain
    ? []
    : [
        ...reasons.slice(0, MOST_REASONS).flatMap((reason) => reasonLines(reason, range, style)),
        ...leftOut(reasons.length - MOST_REASONS, "more test", style),
      ];
  return [`${paint(String(result).padEnd(5))}  ${rule}`, ...details.map((line) => `       ${line}`)];
}

function reasonLines(
  { expression, range, result, error, values }: Reason,
  rule: Range,
  { dim }: Style,
): string[] {
  const line = range.start.line === rule.start.line ? "" : dim(`  (line ${range.start.line})`);
  return [
    `${code(expression)} ${error ? `fails: ${printable(error)}` : `is ${result}`}${line}`,
    ...values.map(
      ({ expression: operand, value, path }) =>
        `  ${code(operand)} = ${printable(value)}${path ? dim(`  (at ${code(path)})`) : ""}`,
    ),
  ];
}

function leftOut(count: number, noun: string, { dim }: Style): string[] {
  return count > 0 ? [dim(`… and ${countOf(count, noun)}, which --format json lists`)] : [];
}

function code(text: string): string {
  return printable(excerpt(text, LONGEST_EXPRESSION));
}
