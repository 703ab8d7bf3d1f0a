import {
  excerpt,
  joinPath,
  LineIndex,
  listOf,
  locate,
  type Range,
  type RulesFile,
} from "@rules-lint/language";
import type { Attempt, Consultation, Decision } from "../evaluator/decide";
import { Failure } from "../evaluator/values";
import { notesOn } from "./notes";
import { type Reason, reasonsFor } from "./reasons";

/** One rule, run at one location. */
export interface TraceStep {
  /** As `/users/$uid/.read`. */
  readonly rulePath: string;
  /** Where it ran, as `/users/alice`. */
  readonly path: string;
  readonly range: Range;
  /** An error counts as false. */
  readonly result: boolean | "error";
  readonly reasons: readonly Reason[];
}

export interface Simulation {
  readonly allowed: boolean;
  /** What settled the verdict, in a sentence. */
  readonly summary: string;
  /** The rules that ran, in order. */
  readonly trace: readonly TraceStep[];
  /** On the rules that did not run although one might expect them to. */
  readonly notes: readonly string[];
}

/** Judges a request against rules that load, and says why. */
export function simulate(file: RulesFile, attempt: Attempt, lines = new LineIndex(file.text)): Simulation {
  const decision = attempt.decide(file);
  return {
    allowed: decision.allowed,
    summary: summarize(decision, attempt.request.operation === "read" ? ".read" : ".write"),
    trace: decision.trace.map((consultation) => stepOf(consultation, lines)),
    notes: notesOn(file, attempt, decision),
  };
}

function stepOf(consultation: Consultation, lines: LineIndex): TraceStep {
  const { rule, location, passed, outcomes } = consultation;
  return {
    rulePath: rule.path,
    path: joinPath(location),
    range: lines.rangeOf(locate(rule)),
    result: rule.expression && outcomes.get(rule.expression) instanceof Failure ? "error" : passed,
    reasons: rule.expression?.type === "literal" ? [] : reasonsFor(consultation, lines),
  };
}

function summarize({ allowed, ungranted, trace }: Decision, key: string): string {
  if (ungranted.length > 0)
    return `No ${key} rule at or above ${some(ungranted.map(joinPath), "or")} grants it.`;
  const grants = trace.filter(({ rule, passed }) => passed && rule.kind !== "validate");
  if (grants.length === 0) return "An empty update changes nothing, so no rule runs.";
  const granted = `Granted by ${some(
    grants.map(({ rule }) => rule.path),
    "and",
  )}`;
  if (allowed) return `${granted}.`;
  const refusals = trace.filter(({ rule, passed }) => !passed && rule.kind === "validate");
  return `${granted}, but refused by ${some(
    refusals.map(({ rule }) => rule.path),
    "and",
  )}.`;
}

const MOST_NAMED = 3;

function some(paths: readonly string[], conjunction: "and" | "or"): string {
  const distinct = [...new Set(paths)];
  const named = distinct.slice(0, MOST_NAMED).map((path) => excerpt(path, 100));
  return listOf(
    distinct.length > MOST_NAMED ? [...named, `${distinct.length - MOST_NAMED} more`] : named,
    conjunction,
  );
}
