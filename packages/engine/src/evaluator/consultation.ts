import type { Expression, Rule } from "@rules-lint/language";
import type { Attempt } from "./decide";
import { Effort } from "./effort";
import { evaluate } from "./expression";
import { descend } from "./methods";
import { queryMembers } from "./query";
import type { Outcome, Snapshot } from "./values";

/** One rule, run at one location. A rule that would not load is false, and none of its parts is reached. */
export class Consultation {
  private result?: Outcome;

  constructor(
    private readonly attempt: Attempt,
    readonly rule: Rule,
    readonly location: readonly string[],
    private readonly effort: Effort,
  ) {}

  get outcome(): Outcome {
    return (this.result ??= this.run(this.effort));
  }

  get passed(): boolean {
    return this.outcome === true;
  }

  /** The outcome of each part that is reached. It is worked out anew, since a large write would hold millions. */
  get outcomes(): ReadonlyMap<Expression, Outcome> {
    const outcomes = new Map<Expression, Outcome>();
    this.run(new Effort(), outcomes);
    return outcomes;
  }

  private run(effort: Effort, outcomes?: Map<Expression, Outcome>): Outcome {
    const { attempt, location, rule } = this;
    if (!rule.expression || !rule.isValid) return false;
    const { auth, now, operation, query } = attempt.request;
    const root: Snapshot = { type: "snapshot", data: attempt.before };
    const environment = {
      dialect: rule.dialect,
      auth,
      now,
      query: queryMembers(operation === "read" ? query : undefined),
      root,
      data: descend(root, location),
      newData: descend({ type: "snapshot", data: attempt.after }, location),
      wildcards: new Map(
        rule.node.lineage.flatMap(({ key, isWildcard }, depth) =>
          isWildcard ? [[key, location[depth - 1] ?? ""] as const] : [],
        ),
      ),
      effort,
    };
    return evaluate(rule.expression, environment, outcomes);
  }
}
