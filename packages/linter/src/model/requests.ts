import {
  type Claim,
  type Place,
  placeOf,
  type RequestPlan,
  type Solver,
  type SymbolicRequest,
  type UserKind,
  type Witness,
} from "@rules-lint/engine";
import { depthOf, type Rule, type RuleNode } from "@rules-lint/language";

export type Operation = RequestPlan["operation"];

/** The solver's yes. Its witness is worked out only if the finding is shown. */
export interface Proof {
  readonly witness: Witness;
}

export function operationOf({ kind }: Rule): Operation {
  return kind === "read" ? "read" : "write";
}

/** The requests that checks ask about. Checks share them, and so share the work of translating the rules. */
export class Requests {
  private readonly known = new Map<Place, Map<string, SymbolicRequest>>();

  constructor(private readonly solver: Solver) {}

  /** A single read or write, at the rule's node or at one of its ancestors. It can be shown as a witness. */
  to(rule: Rule, user: UserKind = "anyone", via: RuleNode = rule.node): SymbolicRequest {
    return this.at(placeOf(rule.node), operationOf(rule), user, depthOf(via));
  }

  at(place: Place, operation: Operation, user: UserKind = "anyone", depth = place.length): SymbolicRequest {
    return this.once(place, `${operation} ${user} ${depth}`, {
      operation,
      place,
      depth,
      user: this.solver.user(user),
    });
  }

  /** Every request that can run the rule, updates of several paths included. It is for proofs. */
  all(rule: Rule, user: UserKind = "anyone"): SymbolicRequest {
    return rule.kind === "read" ? this.to(rule, user) : this.allWrites(placeOf(rule.node), user);
  }

  allWrites(place: Place, user: UserKind = "anyone"): SymbolicRequest {
    return this.once(place, `update ${user}`, {
      operation: "write",
      place,
      user: this.solver.user(user),
      isInUpdate: true,
    });
  }

  /** Whether the claim is proved to hold for no such request. */
  never(request: SymbolicRequest, claim: Claim): boolean {
    return this.solver.refutes({ steps: [request], claim });
  }

  /** Whether a request that bears the claim out was found, and replayed. */
  sometimes(request: SymbolicRequest, claim: Claim): boolean {
    return this.solver.ask({ steps: [request], claim }).verdict === "yes";
  }

  /** A request that bears the claim out, from a database that fits the file's own rules if there is one. */
  proof(request: SymbolicRequest, claim: Claim, ...prefer: Claim[]): Proof | undefined {
    return this.proofInSteps([request], claim, ...prefer);
  }

  proofInSteps(steps: readonly SymbolicRequest[], claim: Claim, ...prefer: Claim[]): Proof | undefined {
    const answer = this.solver.ask({ steps, claim, prefer: [this.solver.conforms, ...prefer] });
    return answer.verdict === "yes" ? answer : undefined;
  }

  private once(place: Place, name: string, plan: RequestPlan): SymbolicRequest {
    const requests = this.known.get(place) ?? new Map<string, SymbolicRequest>();
    const request = requests.get(name) ?? this.solver.request(plan);
    this.known.set(place, requests.set(name, request));
    return request;
  }
}
