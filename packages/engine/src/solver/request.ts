import type { Expression, Rule, RuleNode, RulesFile } from "@rules-lint/language";
import type { Consultation } from "../evaluator/decide";
import { Failure, isStructured, type Outcome } from "../evaluator/values";
import { allOf, anyOf, type Claim, type Replay } from "./claim";
import { type Formula, not } from "./logic/circuit";
import type { Text } from "./logic/terms";
import { nodesAlong, type Place } from "./place";
import { Rulebook } from "./rules/rulebook";
import { kindOf, whenValue } from "./rules/symbolic";
import type { Translation } from "./rules/translation";
import type { Cell } from "./world/cell";
import type { Database } from "./world/database";
import type { Location } from "./world/location";
import type { User } from "./world/user";
import type { World } from "./world/world";

export interface RequestPlan {
  readonly operation: "read" | "write";
  /** The rules that can be asked about are those along this place. */
  readonly place: Place;
  /** How many of the place's keys the request's own path has. All, by default. */
  readonly depth?: number;
  readonly user: User;
  /** The write that happens before it. */
  readonly after?: SymbolicRequest;
  /** Requests with the same label have the same wildcard keys, and write the same value. */
  readonly label?: string;
  /** For a write with the same keys as another, but a value of its own. */
  readonly valueLabel?: string;
  /**
   * The write is one path of an update whose other paths may change anything. A proof about all writes
   * needs this, since `newData` shows those paths too. Such a request cannot be shown as a witness.
   */
  readonly isInUpdate?: boolean;
}

export type ValueKind = "null" | "boolean" | "number" | "string" | "children";

/** Thrown by a replay that ran a rule which would not load, since its verdict means nothing. */
export class BrokenRule extends Error {}

/** Every request of one operation, by one kind of user, to one place. Its methods make claims about it. */
export class SymbolicRequest {
  readonly location: Location;
  readonly target: Location;
  /** The value that it writes. */
  readonly value: Cell;
  readonly before: Database;
  readonly after: Database;
  private readonly rulebook: Rulebook;
  private knownAssumption: Formula | undefined;

  constructor(
    readonly world: World,
    readonly plan: RequestPlan,
  ) {
    const { logic, dialect, top, now } = world;
    const { operation, place, depth = place.length, user, label = "", valueLabel = label } = plan;
    const isRead = operation === "read";
    this.location = top.descend(
      place.map(({ key, except }, i) => (except ? world.key(label, i) : logic.literal(key))),
    );
    this.target = this.location.ancestorAt(depth);
    this.value = world.written(valueLabel).at(this.target);
    this.before = plan.after?.after ?? world.stored;
    const { before } = this;
    const after = isRead
      ? before
      : plan.isInUpdate
        ? this.value.tree
        : world.afterWriting(this.value, before);
    this.after = after;
    const query = isRead ? world.anyQuery : world.noQuery;
    this.rulebook = logic.once(
      `${operation}(${user.auth.tree.id},${before.id},${after.id})`,
      () => new Rulebook({ logic, dialect, top, now, user, before, after, query }, world.wordings),
    );
  }

  /** How many keys its own path has. */
  get depth(): number {
    return this.target.keys.length;
  }

  /** What makes it a request of this plan at all. */
  get assumption(): Formula {
    if (this.knownAssumption !== undefined) return this.knownAssumption;
    const { logic } = this.world;
    const { place, user } = this.plan;
    const exclusions = place.flatMap(({ except = [] }, i) =>
      except.map((name) => not(logic.equal(this.location.keys[i] as Text, logic.literal(name)))),
    );
    return (this.knownAssumption = logic.all([user.assumption, ...exclusions]));
  }

  /** The server's whole verdict. */
  allowed(file: RulesFile): Claim {
    return {
      formula: (logic) => allOf(this.granted(file), this.valid(file)).formula(logic),
      holds: (replay) => {
        const { allowed, trace } = replay.attempt(this).decide(file);
        if (trace.some(({ rule }) => !rule.isValid)) throw new BrokenRule();
        return allowed;
      },
    };
  }

  /** Some `.read` or `.write` on the way grants it. */
  granted({ root }: RulesFile): Claim {
    return anyOf(
      ...this.nodesOnPath(root)
        .flatMap((node) => node[this.plan.operation] ?? [])
        .map((rule) => this.passes(rule)),
    );
  }

  /** Every `.validate` that concerns it passes. */
  valid(file: RulesFile): Claim {
    const { rulebook, target } = this;
    const nodes = this.plan.operation === "write" ? this.nodesOnPath(file.root) : [];
    return {
      formula: (logic) =>
        logic.all(
          nodes.map((node, depth) =>
            depth === target.keys.length
              ? rulebook.validatesFrom(node, target)
              : rulebook.validatesAt(node, target.ancestorAt(depth)),
          ),
        ),
      holds: (replay) =>
        replay
          .attempt(this)
          .validate(file)
          .every((consultation) => loadable(consultation).passed),
    };
  }

  passes(rule: Rule): Claim {
    return {
      formula: () => this.translation(rule).passes,
      holds: (replay) => this.consult(replay, rule).passed,
    };
  }

  /** The rule gets as far as evaluating this part. */
  reaches(rule: Rule, part: Expression): Claim {
    return {
      formula: () => this.translation(rule).reaches(part),
      holds: (replay) => this.consult(replay, rule).outcomes.has(part),
    };
  }

  /** A part of a rule, taken by itself, gives true, or gives false. */
  gives(rule: Rule, part: Expression, truth: boolean): Claim {
    return {
      formula: () => this.translation(rule).gives(part, truth),
      holds: (replay) => this.outcome(replay, rule, part) === truth,
    };
  }

  /** A part of a rule, taken by itself, is an error. */
  fails(rule: Rule, part: Expression): Claim {
    return {
      formula: () => not(this.translation(rule).valueOf(part).defined),
      holds: (replay) => this.outcome(replay, rule, part) instanceof Failure,
    };
  }

  /** A part of a rule, taken by itself, gives a value of one of these kinds. */
  givesKind(rule: Rule, part: Expression, ...kinds: readonly ValueKind[]): Claim {
    const isWanted = (kind: string): boolean => kinds.some((wanted) => wanted === kind);
    return {
      formula: (logic) => {
        const value = this.translation(rule).valueOf(part);
        return logic.and(
          whenValue(logic, value, (each) => isWanted(kindOf(each))),
          value.defined,
        );
      },
      holds: (replay) => {
        const outcome = this.outcome(replay, rule, part) ?? null;
        return (
          !(outcome instanceof Failure) &&
          isWanted(outcome === null ? "null" : isStructured(outcome) ? outcome.type : typeof outcome)
        );
      },
    };
  }

  get signedIn(): Claim {
    return {
      formula: () => this.plan.user.auth.exists,
      holds: (replay) => replay.attempt(this).request.auth !== null,
    };
  }

  private nodesOnPath(root: RuleNode | undefined): RuleNode[] {
    return nodesAlong(root, this.plan.place.slice(0, this.depth));
  }

  private translation(rule: Rule): Translation {
    return this.rulebook.translation(rule, this.location.ancestorAt(rule.node.lineage.length - 1));
  }

  private consult(replay: Replay, rule: Rule): Consultation {
    return loadable(
      replay.attempt(this).consult(rule, replay.keys(this).slice(0, rule.node.lineage.length - 1)),
    );
  }

  private outcome(replay: Replay, rule: Rule, part: Expression): Outcome | undefined {
    return this.consult(replay, { ...rule, expression: part }).outcomes.get(part);
  }
}

function loadable(consultation: Consultation): Consultation {
  if (!consultation.rule.isValid) throw new BrokenRule();
  return consultation;
}
