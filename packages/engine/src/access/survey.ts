import { type Rule, rulesDownTo, type RulesFile } from "@rules-lint/language";
import { allOf, type Claim, noneOf, type Place, placeOf, Solver } from "../solver";
import { type Attempt, Attempts } from "./attempts";
import type { Action, Audience, Permission } from "./audience";
import { AudienceSearch, OTHER } from "./audience-search";
import { type Requirement, requirementsOf } from "./requirements";

/** Answers who can do what in one file. */
export class Survey {
  private readonly solver: Solver;
  private readonly requirements = new Map<Rule, Requirement[]>();

  constructor(file: RulesFile) {
    this.solver = new Solver(file);
  }

  permission(place: Place, action: Action): Permission {
    const attempts = new Attempts(this.solver, place, action);
    const all = attempts.all("anyone");
    // A read that can only find nothing is still a read, so it stands in the way of "nobody".
    const succeeds = action === "read" ? all.request.granted(this.solver.file) : all.succeeds;
    if (this.isRuledOut({ ...all, succeeds })) {
      const isClosed = [...attempts.fromBelow()].every((attempt) => this.isRuledOut(attempt));
      return { verdict: isClosed ? "nobody" : "below", audiences: [], isInherited: false };
    }
    const audiences = this.audiences(attempts) ?? this.unnamed({ ...all, succeeds });
    if (!audiences.some(({ isCertain }) => isCertain))
      return { verdict: "undecided", audiences, isInherited: false };
    const own = attempts.grants.find(({ node }) => node.lineage.length > place.length);
    return { verdict: "granted", audiences, isInherited: !own || !this.mayAdd(own) };
  }

  /** False if it is proved that a `.read` or `.write` grants nothing which those above it do not. */
  mayAdd(grant: Rule): boolean {
    const { solver } = this;
    const operation = grant.kind === "read" ? "read" : "write";
    const request = solver.request({
      operation,
      place: placeOf(grant.node),
      user: solver.user("anyone"),
      isInUpdate: operation === "write",
    });
    const above = rulesDownTo(grant.node.parent, operation).map((rule) => request.passes(rule));
    return !solver.refutes({ steps: [request], claim: allOf(request.passes(grant), noneOf(...above)) });
  }

  /** For data that fits the file's own `.validate`s or, if that lets nobody in, for any data. */
  private audiences(attempts: Attempts): Audience[] | undefined {
    const requirements = [...attempts.grants, ...attempts.validations].flatMap((rule) =>
      this.requirementsOf(rule),
    );
    const search = (premise: Claim): Audience[] | undefined => {
      const audiences = new AudienceSearch(this.solver, attempts, requirements, premise).run();
      return audiences.length > 0 ? audiences : undefined;
    };
    return search(this.solver.conforms) ?? search(allOf());
  }

  /** What is left is a read of absent data, or a write that needs the other paths of an update. */
  private unnamed({ request, succeeds }: Attempt): Audience[] {
    if (this.solver.ask({ steps: [request], claim: succeeds }).verdict !== "yes") return [];
    // Whether the rules allow those other paths is not known.
    return request.plan.operation === "read"
      ? [{ ...OTHER, conditions: ["nothing is stored there"] }]
      : [{ ...OTHER, conditions: ["a multi-path update allows it"], isCertain: false }];
  }

  private requirementsOf(rule: Rule): Requirement[] {
    const requirements = this.requirements.get(rule) ?? requirementsOf(this.solver, rule);
    this.requirements.set(rule, requirements);
    return requirements;
  }

  private isRuledOut({ request, succeeds }: Attempt): boolean {
    return this.solver.refutes({ steps: [request], claim: succeeds });
  }
}
