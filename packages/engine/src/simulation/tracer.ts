import { joinPath, LineIndex, locate, type Range, type RulesFile } from "@rules-lint/language";
import type { Consultation } from "../evaluator/decide";
import { Failure } from "../evaluator/values";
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

/** Characters of rules whose results get reasons in one run. Each term of each rule that ran may give one. */
const MOST_EXPLAINED = 1_000_000;

/** Turns the rules that ran into steps for a report. The requests of one run share it. */
export class Tracer {
  readonly lines: LineIndex;
  private room = MOST_EXPLAINED;

  constructor({ text }: RulesFile) {
    this.lines = new LineIndex(text);
  }

  stepsOf(trace: readonly Consultation[]): TraceStep[] {
    // If there is not room for all, the rules that failed matter most.
    const inTurn = trace.toSorted((a, b) => Number(a.passed) - Number(b.passed));
    const reasons = new Map(inTurn.map((consultation) => [consultation, this.reasonsFor(consultation)]));
    return trace.map((consultation) => {
      const { rule, location, passed, outcome } = consultation;
      return {
        rulePath: rule.path,
        path: joinPath(location),
        range: this.lines.rangeOf(locate(rule)),
        result: outcome instanceof Failure ? "error" : passed,
        reasons: reasons.get(consultation) ?? [],
      };
    });
  }

  private reasonsFor(consultation: Consultation): Reason[] {
    const { expression, source } = consultation.rule;
    if (expression?.type === "literal" || this.room <= 0) return [];
    this.room -= source.length;
    return reasonsFor(consultation, this.lines);
  }
}
