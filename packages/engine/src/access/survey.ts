import { type Rule, rulesDownTo, type RulesFile } from "@rules-lint/language";
import {
  allOf,
  anyOf,
  type Claim,
  describePlace,
  noneOf,
  type Place,
  placeOf,
  Solver,
  type SymbolicRequest,
} from "../solver";
import { type Attempt, Attempts } from "./attempts";
import type { Action, Audience, Permission } from "./audience";
import { AudienceSearch } from "./audience-search";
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
    const { tally } = this.solver;
    const undecided = tally.undecided;
    if (this.isRuledOut({ ...all, succeeds })) {
      const isClosed = [...attempts.fromBelow()].every((attempt) => this.isRuledOut(attempt));
      return { verdict: isClosed ? "nobody" : "below", audiences: [] };
    }
    // If even that was beyond the solver, naming audiences would be guesswork.
    if (tally.undecided > undecided) return { verdict: "undecided", audiences: [] };
    const audiences = this.audiences(attempts) ?? (action === "read" ? [readersOfNothing(place)] : []);
    return { verdict: audiences.some(({ isCertain }) => isCertain) ? "granted" : "undecided", audiences };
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

  private audiences(attempts: Attempts): Audience[] | undefined {
    const { solver } = this;
    const all = [...attempts.grants, ...attempts.validations].flatMap((rule) => this.requirementsOf(rule));
    const requirements = [...new Map(all.map((each) => [each.kind + each.text, each])).values()];
    const nullMatches = requirements.filter(({ kind }) => kind === "null match");
    const search = (premise: (request: SymbolicRequest) => Claim): Audience[] | undefined => {
      const audiences = new AudienceSearch(solver, attempts, requirements, premise).run();
      return audiences.length > 0 ? audiences : undefined;
    };
    // An entry without its owner's field lets anyone in, but only counts where the `.validate`s allow one.
    // Nothing else is assumed to fit them: a role is often a field that only the console can write.
    return (
      search((request) =>
        anyOf(noneOf(...nullMatches.map((each) => each.isMet(request))), solver.conforms),
      ) ?? search(() => allOf())
    );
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

/** For a place at which no read of stored data is allowed, but some other read may be. */
function readersOfNothing(place: Place): Audience {
  const conditions = [[`${describePlace(place)} is absent`]];
  return { who: "other", credentials: [], conditions, isCertain: true, isInherited: false };
}
