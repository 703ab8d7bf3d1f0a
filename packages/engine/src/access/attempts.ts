import { depthOf, type Rule, type RuleNode, subtreeOf } from "@rules-lint/language";
import {
  allOf,
  anyOf,
  changesValue,
  type Claim,
  findsData,
  hasValidation,
  holdsValueOf,
  leavesData,
  nodesAlong,
  noneOf,
  type Place,
  placeOf,
  type RequestPlan,
  type Solver,
  type SymbolicRequest,
  type UserKind,
} from "../solver";
import type { Action } from "./audience";

/** A family of requests that try an action. */
export interface Attempt {
  readonly request: SymbolicRequest;
  /** It would do the action, if it were let through. */
  readonly acts: Claim;
  /** It does the action, and a rule at or above the place lets it through. */
  readonly succeeds: Claim;
}

/** Further keys, at which a change within a node can be shown. */
const WITHIN: Place = [
  { key: "$key", except: [] },
  { key: "$key", except: [] },
];

/** The ways to try one action at one place. A write does it at the place, or from above or below. */
export class Attempts {
  readonly grants: readonly Rule[];
  readonly validations: readonly Rule[];
  private readonly node: RuleNode | undefined;
  /** Those at which one write can take in the whole place and be granted, deepest first. */
  private readonly writtenDepths: number[] = [];
  private readonly operation: RequestPlan["operation"];

  constructor(
    private readonly solver: Solver,
    private readonly place: Place,
    private readonly action: Action,
  ) {
    const nodes = nodesAlong(solver.file.root, place);
    this.node = nodes[place.length];
    this.operation = action === "read" ? "read" : "write";
    this.grants = nodes.flatMap((node) => node[this.operation] ?? []);
    this.validations = action === "read" ? [] : nodes.flatMap(({ validate }) => validate ?? []);
    const top = action !== "read" && this.grants[0] ? depthOf(this.grants[0].node) : Infinity;
    for (let depth = place.length; depth >= top; depth--) this.writtenDepths.push(depth);
  }

  /** Covers every request, multi-path updates included, and some that cannot happen. It is for proofs. */
  all(user: UserKind): Attempt & { readonly isGrantedAbove: Claim } {
    const request = this.request(user, { place: this.place, isInUpdate: this.action !== "read" });
    const acts = this.mayAct(request);
    const valid = allOf(this.isValidAbove(request), this.isValidWhereNew(request));
    return {
      request,
      acts,
      succeeds: allOf(request.granted(this.solver.file), acts, valid),
      isGrantedAbove: this.isGranted(request, this.place.length - 1),
    };
  }

  /** Requests to one location, which can be shown as witnesses, and last of all whatever they leave out. */
  *each(user: UserKind): Iterable<Attempt> {
    const { place, node, action } = this;
    for (const depth of this.writtenDepths) yield this.writeTo(user, place, depth);
    // A write to one child changes the node without running the `.validate`s of the other children.
    if (action === "update" && node && hasValidation(node)) {
      const places = subtreeOf(node).slice(1).map(placeOf);
      if (!node.wildcard) places.push([...place, { key: "$key", except: [...node.children.keys()] }]);
      for (const below of places) yield this.writeTo(user, below, below.length);
    }
    yield this.all(user);
  }

  /** Covers every request that a `.write` below the place lets through. */
  *fromBelow(): Iterable<Attempt> {
    if (this.action === "read" || !this.node) return;
    for (const { write } of subtreeOf(this.node).slice(1)) {
      if (!write) continue;
      const request = this.request("anyone", { place: placeOf(write.node), isInUpdate: true });
      const acts = this.mayAct(request);
      yield { request, acts, succeeds: allOf(request.passes(write), acts, this.isValidAbove(request)) };
    }
  }

  private writeTo(user: UserKind, place: Place, depth: number): Attempt {
    const within = this.action === "update" ? WITHIN : [];
    const request = this.request(user, { place: [...place, ...within], depth });
    const changes = [0, 1, 2].map((levels) => changesValue(request, place.length + levels));
    const acts = allOf(this.hasEffect(request), this.action === "update" ? anyOf(...changes) : allOf());
    const succeeds = allOf(this.isGranted(request, depth), acts, request.valid(this.solver.file));
    return { request, acts, succeeds };
  }

  private isGranted(request: SymbolicRequest, depth: number): Claim {
    const grants = this.grants.filter(({ node }) => depthOf(node) <= depth);
    return anyOf(...grants.map((grant) => request.passes(grant)));
  }

  private request(
    user: UserKind,
    plan: Pick<RequestPlan, "place" | "depth" | "isInUpdate">,
  ): SymbolicRequest {
    return this.solver.request({ operation: this.operation, user: this.solver.user(user), ...plan });
  }

  private hasEffect(request: SymbolicRequest): Claim {
    const [finds, leaves] = [findsData(request, this.place.length), leavesData(request, this.place.length)];
    if (this.action === "read") return finds;
    if (this.action === "create") return allOf(leaves, noneOf(finds));
    return allOf(finds, this.action === "update" ? leaves : noneOf(leaves));
  }

  /** A node with children may have changed at any depth. */
  private mayAct(request: SymbolicRequest): Claim {
    const depth = this.place.length;
    const mayChange = anyOf(
      changesValue(request, depth),
      holdsValueOf({ request, moment: "after", depth }, "children"),
    );
    return allOf(this.hasEffect(request), this.action === "update" ? mayChange : allOf());
  }

  /** The `.validate`s down to the place run wherever the write goes. */
  private isValidAbove(request: SymbolicRequest): Claim {
    return allOf(
      ...this.validations.map((rule) =>
        anyOf(noneOf(leavesData(request, depthOf(rule.node))), request.passes(rule)),
      ),
    );
  }

  /** Only a node that is new is sure to be carried whole, and so to run every `.validate` below it. */
  private isValidWhereNew(request: SymbolicRequest): Claim {
    // The root is left out for its size.
    const depths = this.writtenDepths.filter((depth) => depth > 0 || this.place.length === 0);
    return allOf(
      ...depths.map((depth) =>
        anyOf(
          findsData(request, depth),
          this.solver.request({ ...request.plan, depth }).valid(this.solver.file),
        ),
      ),
    );
  }
}
