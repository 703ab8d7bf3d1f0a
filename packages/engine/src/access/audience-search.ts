import {
  allOf,
  anyOf,
  type Claim,
  isStranger,
  noneOf,
  type Solver,
  type SymbolicRequest,
  type UserKind,
} from "../solver";
import type { Attempt, Attempts } from "./attempts";
import type { Audience } from "./audience";
import type { Requirement } from "./requirements";

interface Circle {
  readonly who: Exclude<Audience["who"], "other">;
  readonly user: UserKind;
  readonly includes: (request: SymbolicRequest) => Claim;
}

/** Widest first. Whoever is in a narrower one can also act as one of a wider: by signing out, or up. */
const CIRCLES: readonly Circle[] = [
  { who: "anyone", user: "signedOut", includes: () => allOf() },
  { who: "signed-in", user: "newcomer", includes: isStranger },
  { who: "holder", user: "anyone", includes: (request) => request.signedIn },
];

/** Past this many ways in for one circle, the rest are told as one, without their conditions. */
const MOST_WAYS = 16;

interface Way {
  readonly circle: Circle;
  readonly needs: readonly Requirement[];
  readonly isCertain: boolean;
}

/**
 * Finds who gets through, widest first. Each way in is a smallest set of requirements with which the
 * rules can pass. It is then set aside, until it is proved that no other is left.
 */
export class AudienceSearch {
  private readonly ways: Way[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly attempts: Attempts,
    private readonly requirements: readonly Requirement[],
    /** What is taken to be true of the stored data. */
    private readonly premise: (request: SymbolicRequest) => Claim,
  ) {}

  run(): Audience[] {
    for (const circle of CIRCLES) this.explore(circle);
    const groups = new Map<string, [Way, ...Way[]]>();
    for (const way of this.ways.filter((each) => !this.isRedundant(each))) {
      const key = JSON.stringify([way.circle.who, way.isCertain, credentialsOf(way)]);
      groups.set(key, [...(groups.get(key) ?? []), way]);
    }
    return [...groups.values()].map((ways) => this.audienceOf(ways)).sort((a, b) => rankOf(a) - rankOf(b));
  }

  private explore(circle: Circle): void {
    if (this.ways.some(({ needs, isCertain }) => isCertain && needs.length === 0)) return;
    const all = this.attempts.all(circle.user);
    if (!this.mayPass(circle, all)) return;
    let count = 0;
    for (const attempt of this.attempts.each(circle.user)) {
      while (this.mayPass(circle, attempt)) {
        const needs = ++count > MOST_WAYS ? [] : this.needsOf(circle, attempt);
        this.ways.push({
          circle,
          needs,
          isCertain: count <= MOST_WAYS && this.isShown(circle, attempt, needs),
        });
        if (needs.length === 0 || !this.mayPass(circle, all)) return;
      }
    }
  }

  private needsOf(circle: Circle, attempt: Attempt): Requirement[] {
    const among = (...kinds: Requirement["kind"][]): Requirement[] =>
      this.smallestSet(
        circle,
        attempt,
        kinds.flatMap((kind) => this.requirements.filter((requirement) => requirement.kind === kind)),
      );
    if (circle.who !== "holder") return among("null match", "circumstance");
    // Credentials are given up first, so that the audience is as wide as it can be.
    const needs = among("credential", "null match", "circumstance");
    // Without one, it is the value written that keeps strangers out.
    return needs.some(({ credential }) => credential)
      ? needs
      : among("credential", "null match", "circumstance", "value");
  }

  private smallestSet(circle: Circle, attempt: Attempt, candidates: readonly Requirement[]): Requirement[] {
    const { request, acts } = attempt;
    const unmet: Claim[] = [];
    let needs: Requirement[] = [];
    // By halves, since a rule may list thousands of ids, of which one is needed.
    const giveUp = (some: readonly Requirement[]): void => {
      const without = noneOf(...some.map((requirement) => requirement.isMet(request)));
      if (this.mayPass(circle, attempt, ...unmet, without)) unmet.push(without);
      else if (some.length === 1) needs.push(...some);
      else for (const half of [some.slice(0, some.length / 2), some.slice(some.length / 2)]) giveUp(half);
    };
    if (candidates.length > 0) giveUp(candidates);
    // Drop what goes without saying, such as `!data.exists()` for a creation.
    for (const requirement of needs.toReversed()) {
      const rest = needs.filter((other) => other !== requirement);
      const claim = allOf(
        noneOf(requirement.isMet(request)),
        areMet(rest, request),
        acts,
        this.isNew(circle, request),
      );
      if (this.solver.refutes({ steps: [request], claim })) needs = rest;
    }
    return needs;
  }

  private mayPass(circle: Circle, { request, succeeds }: Attempt, ...also: Claim[]): boolean {
    const claim = allOf(...also, succeeds, this.isNew(circle, request), this.premise(request));
    return !this.solver.refutes({ steps: [request], claim });
  }

  /** The other paths of an update may be denied, so it shows nothing. */
  private isShown(circle: Circle, { request, succeeds }: Attempt, needs: readonly Requirement[]): boolean {
    const claim = allOf(succeeds, areMet(needs, request), this.isNew(circle, request));
    return !request.plan.isInUpdate && this.solver.ask({ steps: [request], claim }).verdict === "yes";
  }

  /** The user is of the circle, and none of the ways found so far is open to them. */
  private isNew(circle: Circle, request: SymbolicRequest): Claim {
    const known = this.ways.filter((way) => way.circle === circle || way.isCertain);
    return allOf(circle.includes(request), noneOf(...known.map(({ needs }) => areMet(needs, request))));
  }

  /** Another way, as wide and as sure, needs no more. */
  private isRedundant(way: Way): boolean {
    return this.ways.some(
      (other) =>
        other !== way &&
        CIRCLES.indexOf(other.circle) <= CIRCLES.indexOf(way.circle) &&
        (other.isCertain || !way.isCertain) &&
        whoOf(other) !== "other" &&
        other.needs.every((requirement) => way.needs.includes(requirement)),
    );
  }

  private audienceOf(ways: readonly [Way, ...Way[]]): Audience {
    const [first] = ways;
    const conditions = ways.map(({ needs }) =>
      needs.flatMap(({ credential, text }) => (credential ? [] : [text])),
    );
    const { request, succeeds, isGrantedAbove } = this.attempts.all(first.circle.user);
    const needsOwnRule = allOf(
      noneOf(isGrantedAbove),
      succeeds,
      first.circle.includes(request),
      anyOf(...ways.map(({ needs }) => areMet(needs, request))),
    );
    return {
      who: whoOf(first),
      credentials: credentialsOf(first),
      conditions: conditions.some(({ length }) => length === 0) ? [] : conditions,
      isCertain: first.isCertain,
      isInherited: this.solver.refutes({ steps: [request], claim: needsOwnRule }),
    };
  }
}

function areMet(requirements: readonly Requirement[], request: SymbolicRequest): Claim {
  return allOf(...requirements.map((requirement) => requirement.isMet(request)));
}

function credentialsOf({ needs }: Way): Audience["credentials"] {
  return needs.flatMap(({ credential }) => credential ?? []);
}

function whoOf(way: Way): Audience["who"] {
  return way.circle.who === "holder" && credentialsOf(way).length === 0 ? "other" : way.circle.who;
}

function rankOf({ who, credentials }: Audience): number {
  return ["anyone", "signed-in", "other", "owner", "role", "claim", "uid"].indexOf(
    credentials[0]?.kind ?? who,
  );
}
