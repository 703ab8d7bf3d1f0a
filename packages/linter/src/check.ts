import type { Solver } from "@rules-lint/engine";
import type { ProblemKind, Remark, Rule, RulesFile } from "@rules-lint/language";
import type { Severity } from "./finding";
import type { Proof, Requests } from "./model/requests";
import type { LintOptions } from "./options";

export interface Context {
  readonly file: RulesFile;
  readonly options: LintOptions;
  readonly solver: Solver;
  readonly requests: Requests;
}

/** What a check found. Spans are offsets in the file. */
export interface Report extends Remark {
  /** The rules at fault. Checks that see the same fault in one of them yield to each other. */
  readonly rules?: readonly Rule[];
  readonly proof?: Proof;
  /** This case is often meant, so it is info whatever the check's severity. */
  readonly isOftenDeliberate?: boolean;
  readonly isUnnecessary?: boolean;
}

export interface Check {
  readonly id: string;
  readonly severity: Severity;
  /** One line, for lists of checks. */
  readonly summary: string;
  /** The checks that name the cause better. If one of them reports the same rule, this one is silent. */
  readonly yieldsTo?: readonly string[];
  run(context: Context): Iterable<Report>;
}

/** A check for one kind of refusal. The parser and the type checker have found those already. */
export function refusal(id: ProblemKind, summary: string): Check {
  return {
    id,
    severity: "error",
    summary,
    run: ({ file }) => file.problems.filter(({ kind }) => kind === id),
  };
}
