import {
  allOf,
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
  /** Past this many ways in, the rest go unnamed. */
  readonly mostWays: number;
}

/** Widest first. */
const CIRCLES: readonly Circle[] = [
  { who: "anyone", user: "signedOut", includes: () => allOf(), mostWays: 3 },
  { who: "signed-in", user: "newcomer", includes: isStranger, mostWays: 3 },
  { who: "holder", user: "anyone", includes: (request) => request.signedIn, mostWays: 6 },
];

export const OTHER: Audience = { who: "other", credentials: [], conditions: [], isCertain: true };

interface Way {
  readonly circle: Circle;
  readonly audience: Audience;
  /** Whoever meets all of these is accounted for. */
  readonly covers: readonly Requirement[];
}

/**
 * Finds who gets through, widest first. Each way in is a smallest set of requirements with which the
 * rules can pass. It is then set aside, until it is proved that no other is left.
 */
export class AudienceSearch {
  private ways: Way[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly attempts: Attempts,
    private readonly requirements: readonly Requirement[],
    /** What is taken to be true of the stored data. */
    private readonly premise: Claim,
  ) {}

  run(): Audience[] {
    for (const circle of CIRCLES) if (this.explore(circle) === "complete") break;
    return this.ways.map(({ audience }) => audience);
  }

  private explore(circle: Circle): "complete" | "go on" {
    const all = this.attempts.all(circle.user);
    if (!this.mayPass(circle, all)) return "go on";
    let count = 0;
    for (const attempt of this.attempts.single(circle.user)) {
      while (this.mayPass(circle, attempt)) {
        const way = this.wayThrough(circle, attempt);
        if (++count > circle.mostWays) {
          const isCertain = way.audience.isCertain;
          if (circle.who === "holder") this.ways.push({ ...way, audience: { ...OTHER, isCertain } });
          return "go on";
        }
        this.ways.push(way);
        if (way.covers.length === 0) {
          if (!way.audience.isCertain) return "go on";
          if (circle.who !== "holder")
            this.ways = this.ways.filter((each) => each === way || each.circle !== circle);
          return "complete";
        }
        if (!this.mayPass(circle, all)) return "go on";
      }
    }
    return "go on";
  }

  private wayThrough(circle: Circle, attempt: Attempt): Way {
    const { request } = attempt;
    const isHeld = (requirement: Requirement): boolean => circle.who === "holder" && !!requirement.credential;
    const unmet: Claim[] = [];
    const met: Requirement[] = [];
    // Credentials are given up first, so that the audience is as wide as it can be.
    for (const requirement of this.requirements.toSorted((a, b) => Number(isHeld(b)) - Number(isHeld(a)))) {
      const without = noneOf(requirement.isMet(request));
      if (this.mayPass(circle, attempt, ...unmet, without)) unmet.push(without);
      else met.push(requirement);
    }
    const claim = allOf(this.passing(circle, attempt), ...unmet);
    const isCertain = this.solver.ask({ steps: [request], claim }).verdict === "yes";

    const needed = this.withoutImplied(circle, attempt, met.toReversed()).toReversed();
    const held = needed.filter(isHeld);
    const credentials = new Map(
      held.flatMap(({ credential }) => (credential ? [[JSON.stringify(credential), credential]] : [])),
    );
    // Signed out, a test of the user's id can only be met by comparing null with null.
    const conditions = needed
      .filter((requirement) => !isHeld(requirement))
      .map(({ text, credential }) =>
        credential && circle.who === "anyone" ? `${text} (with auth null)` : text,
      );
    const who = circle.who === "holder" && held.length === 0 ? "other" : circle.who;
    return {
      circle,
      audience: {
        who,
        credentials: [...credentials.values()],
        conditions: [...new Set(conditions)],
        isCertain,
      },
      covers: who === "holder" ? held : needed,
    };
  }

  /** Drops what goes without saying, such as `!data.exists()` for a creation. */
  private withoutImplied(
    circle: Circle,
    { request, acts }: Attempt,
    met: readonly Requirement[],
  ): Requirement[] {
    let needed = [...met];
    for (const requirement of met) {
      const rest = needed.filter((other) => other !== requirement);
      const claim = allOf(
        noneOf(requirement.isMet(request)),
        ...rest.map((other) => other.isMet(request)),
        acts,
        circle.includes(request),
      );
      if (this.solver.refutes({ steps: [request], claim })) needed = rest;
    }
    return needed;
  }

  private mayPass(circle: Circle, attempt: Attempt, ...also: Claim[]): boolean {
    const claim = allOf(...also, this.passing(circle, attempt));
    return !this.solver.refutes({ steps: [attempt.request], claim });
  }

  /** Someone of the circle gets through, and in none of the ways found so far. */
  private passing(circle: Circle, { request, succeeds }: Attempt): Claim {
    // What lets a wider circle in lets this one in too, unless it was a credential that null happened to meet.
    const known = this.ways.filter(
      (way) =>
        way.circle === circle || (way.audience.isCertain && !way.covers.some(({ credential }) => credential)),
    );
    return allOf(
      succeeds,
      circle.includes(request),
      noneOf(...known.map(({ covers }) => allOf(...covers.map((requirement) => requirement.isMet(request))))),
      this.premise,
    );
  }
}
