import type { RuleKind, RulesFile } from "@rules-lint/language";
import type { Witness } from "../request";
import {
  allOf,
  type Answer,
  anyOf,
  type Claim,
  leavesData,
  matters,
  nodesAlong,
  noneOf,
  type RequestPlan,
  type Solver,
  type SymbolicRequest,
  type UserKind,
} from "../solver";
import { findNeighbour } from "./neighbours";
import type { Site, Version } from "./site";

type Target = Pick<RequestPlan, "place" | "depth" | "isInUpdate">;

/**
 * Looks for requests that one version allows and the other denies, one changed rule at a time.
 *
 * If `allowing` allows a request that `denying` denies, then either `denying` does not grant it, and the
 * outermost grant that passes in `allowing` differs from its counterpart; or a `.validate` of `denying`
 * fails, and differs from its counterpart, which passes. So every such request has a changed rule to
 * blame, and refuting the blame of each changed rule proves that there is none.
 */
export class Comparison {
  constructor(
    private readonly solver: Solver,
    private readonly files: Readonly<Record<Version, RulesFile>>,
    private readonly allowing: Version,
    private readonly denying: Version,
  ) {}

  /** Is there such a request for which this rule is to blame? */
  blame(site: Site, kind: RuleKind): Answer {
    const { solver } = this;
    const operation = kind === "read" ? "read" : "write";
    const requestTo = (target: Target, user: UserKind = "anyone"): SymbolicRequest =>
      solver.request({ operation, user: solver.user(user), ...target });
    const isToBlame = (request: SymbolicRequest): Claim =>
      kind === "validate" ? this.validatesAlone(request, site) : this.grantsAlone(request, site, kind);
    const differs = (request: SymbolicRequest): Claim =>
      allOf(
        request.granted(this.files[this.allowing]),
        isToBlame(request),
        operation === "write" ? request.valid(this.files[this.allowing]) : allOf(),
        // A grant between the site and the target may make up for the change.
        kind === "write" ? noneOf(request.granted(this.files[this.denying])) : allOf(),
      );
    const ask = (request: SymbolicRequest): Answer =>
      solver.ask({ steps: [request], claim: differs(request), prefer: [matters(request), solver.conforms] });

    // What is respelt, or changed in one direction only, ends here, whatever the size of its subtree.
    const any = requestTo({ place: site.place, isInUpdate: operation === "write" });
    if (solver.refutes({ steps: [any], claim: isToBlame(any) })) return { verdict: "no" };

    let verdict: "no" | "unknown" = "no";
    for (const target of targetsOf(site, kind)) {
      const request = requestTo(target);
      const answer = ask(request);
      if (answer.verdict === "no") continue;
      // A newcomer's id is a fixed text, which is easier to build other texts around.
      const witness =
        answer.witness ??
        ask(requestTo(target, "newcomer")).witness ??
        (target.depth === undefined ? this.findNearby(request, differs(request)) : undefined);
      if (witness) return { verdict: "yes", witness };
      verdict = "unknown";
    }
    return { verdict };
  }

  /** Tries the claim on the neighbours of a request that one of the versions allows. */
  private findNearby(request: SymbolicRequest, claim: Claim): Witness | undefined {
    for (const file of Object.values(this.files)) {
      const isAllowed = allOf(request.allowed(file), leavesData(request));
      const { witness } = this.solver.ask({ steps: [request], claim: isAllowed });
      const near = witness && findNeighbour(witness, request.plan.place, claim);
      if (!near) continue;
      const { data = null, ...step } = near;
      return { data, steps: [{ ...step, allowed: this.allowing === "new" }] };
    }
    return undefined;
  }

  private grantsAlone(request: SymbolicRequest, { nodes, place }: Site, kind: "read" | "write"): Claim {
    const own = nodes[this.allowing]?.[kind];
    if (!own) return anyOf();
    const others = [
      ...nodesAlong(this.files[this.denying].root, place),
      ...own.node.lineage.slice(0, -1),
    ].flatMap((node) => node[kind] ?? []);
    return allOf(request.passes(own), noneOf(...others.map((rule) => request.passes(rule))));
  }

  private validatesAlone(request: SymbolicRequest, { nodes, place }: Site): Claim {
    const [passing, failing] = [nodes[this.allowing]?.validate, nodes[this.denying]?.validate];
    if (!failing) return anyOf();
    return allOf(
      leavesData(request, place.length),
      passing ? request.passes(passing) : allOf(),
      noneOf(request.passes(failing)),
    );
  }
}

/** Where the requests go that can run a rule, the clearest example first. */
function* targetsOf(site: Site, kind: RuleKind): Iterable<Target> {
  const { place } = site;
  yield { place };
  // A read that differs further down differs here too, since nothing but grants decides a read.
  if (kind === "read") return;
  if (kind === "validate") for (let depth = place.length - 1; depth >= 0; depth--) yield { place, depth };
  for (const child of site.children) for (const below of child.subtree()) yield { place: below.place };
}
