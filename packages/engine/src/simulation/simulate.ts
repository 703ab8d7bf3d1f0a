import { excerpt, joinPath, listOf, type RulesFile } from "@rules-lint/language";
import type { Attempt, Decision } from "../evaluator/decide";
import { notesOn } from "./notes";
import { Tracer, type TraceStep } from "./tracer";

export interface Simulation {
  readonly allowed: boolean;
  /** What settled the verdict, in a sentence. */
  readonly summary: string;
  /** The rules that ran, in order. */
  readonly trace: readonly TraceStep[];
  /** On the rules that did not run although one might expect them to. */
  readonly notes: readonly string[];
}

/** Judges a request against rules that load, and says why. Throws a `RequestError` if that is too much work. */
export function simulate(file: RulesFile, attempt: Attempt, tracer = new Tracer(file)): Simulation {
  const decision = attempt.decide(file);
  return {
    allowed: decision.allowed,
    summary: summarize(decision, attempt.request.operation === "read" ? ".read" : ".write"),
    trace: tracer.stepsOf(decision.trace),
    notes: notesOn(file, attempt, decision),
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
