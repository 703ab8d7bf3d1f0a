import {
  childrenOf,
  type Expression,
  isCallOf,
  joinPath,
  type LineIndex,
  locate,
  type Range,
  textOf,
} from "@rules-lint/language";
import type { Consultation } from "../evaluator/decide";
import { Failure, isStructured, type Outcome, pathOf, type Snapshot } from "../evaluator/values";
import { preview } from "./preview";

/** A part of a rule that decided its result. */
export interface Reason {
  readonly expression: string;
  readonly range: Range;
  /** An error makes the whole rule false. */
  readonly result: boolean | "error";
  /** Why it is an error. */
  readonly error?: string;
  /** What its operands were. */
  readonly values: readonly ShownValue[];
}

export interface ShownValue {
  readonly expression: string;
  /** For display: long text and deep data are cut short. */
  readonly value: string;
  /** Where in the database it was read. */
  readonly path?: string;
}

type Outcomes = Consultation["outcomes"];

export function reasonsFor({ rule, outcomes }: Consultation, lines: LineIndex): Reason[] {
  const { expression, source } = rule;
  return (expression ? decidingParts(expression, outcomes) : []).map((part) => {
    const outcome = outcomes.get(part);
    const values = operandsOf(part, outcomes).flatMap((operand) => show(operand, outcomes, source) ?? []);
    return {
      expression: textOf(source, part),
      range: lines.rangeOf(locate(rule, part)),
      ...(outcome instanceof Failure
        ? { result: "error", error: outcome.reason }
        : { result: outcome === true }),
      values: [...new Map(values.map((value) => [value.expression, value])).values()],
    };
  });
}

/** The tests that settle a result: the one that cut a chain short, or else all of the chain. */
function decidingParts(expression: Expression, outcomes: Outcomes): Expression[] {
  const outcome = outcomes.get(expression);
  if (outcome instanceof Failure) return [outcome.expression];
  const reached = childrenOf(expression).filter((part) => outcomes.has(part));
  if (!joinsTests(expression)) return [expression];
  const wasCutShort = expression.type === "logical" && outcome === (expression.operator === "||");
  return (wasCutShort ? reached.slice(-1) : reached).flatMap((part) => decidingParts(part, outcomes));
}

/** A `!` on a single test reads best as part of that test. */
function joinsTests(expression: Expression): boolean {
  if (expression.type === "unary") return joinsTests(expression.operand);
  return expression.type === "logical" || expression.type === "conditional";
}

/** The parts of a test whose values say why it came out as it did. */
function operandsOf(test: Expression, outcomes: Outcomes): readonly Expression[] {
  const hasFailed = outcomes.get(test) instanceof Failure;
  if (test.type === "unary" && !hasFailed) return operandsOf(test.operand, outcomes);
  if (test.type !== "call") return test.type === "member" && !hasFailed ? [] : childrenOf(test);
  const args = test.args.flatMap((arg) => (arg.type === "array" ? arg.items : [arg]));
  // When a snapshot's method fails, what the snapshot holds is never the cause.
  const receiver = test.left.type === "member" ? test.left.left : undefined;
  return !receiver || (hasFailed && isSnapshot(outcomes.get(receiver))) ? args : [receiver, ...args];
}

function show(operand: Expression, outcomes: Outcomes, source: string): ShownValue | undefined {
  const outcome = outcomes.get(operand);
  const expression = textOf(source, operand);
  if (outcome === undefined || outcome instanceof Failure) return undefined;
  const value = preview(outcome);
  if (operand.type === "literal" || operand.type === "regex" || value === expression) return undefined;
  const origin = isCallOf(operand, "val") ? outcomes.get(operand.left.left) : outcome;
  return { expression, value, ...(isSnapshot(origin) && { path: joinPath(pathOf(origin)) }) };
}

function isSnapshot(outcome: Outcome | undefined): outcome is Snapshot {
  return (
    outcome !== undefined &&
    !(outcome instanceof Failure) &&
    isStructured(outcome) &&
    outcome.type === "snapshot"
  );
}
