import type { RulesFile } from "@rules-lint/language";
import { RequestError, type Witness } from "../request";
import { assumption, type Claim } from "./claim";
import { conformity } from "./conformity";
import { FALSE, type Formula, TooComplex } from "./logic/circuit";
import { Budget } from "./logic/search";
import { type Example, Memory } from "./memory";
import { ModelReplay, rolesIn } from "./replay";
import { BrokenRule, type RequestPlan, SymbolicRequest } from "./request";

import { Inquiry } from "./theory/inquiry";
import { Model } from "./theory/model";
import { User, type UserKind } from "./world/user";
import type { World } from "./world/world";

/** Is there a database, and are there such requests, for which the claim holds? */
export interface Question {
  /** In the order in which they happen. They become the steps of the witness. */
  readonly steps: readonly SymbolicRequest[];
  readonly claim: Claim;
  /** What makes a better witness, most wanted first. It never changes the verdict. */
  readonly prefer?: readonly Claim[];
}

export type Answer =
  | { readonly verdict: "yes"; readonly witness: Witness }
  | { readonly verdict: "no" | "unknown"; readonly witness?: undefined };

export interface SolverOptions {
  /** The solver of the same file before an edit. What the edit did not touch is not worked out again. */
  readonly previous?: Solver;
  /** Look for a witness even where only a proof would be used, so that `tally` is complete. */
  readonly isThorough?: boolean;
}

/** Requests that bear a claim out. */
interface Found {
  readonly replay: ModelReplay;
  /** Whether they meet a preference as they are. */
  grants(wish: Claim): boolean;
}

const STEPS_PER_QUESTION = 300_000;
const STEPS_PER_FILE = 12_000_000;
/** Building formulas counts too, which bounds memory. */
const STEPS_PER_GATE = 8;
const GATES_PER_QUESTION = 150_000;
/** For choosing a cell's value, and replaying it. */
const STEPS_PER_CELL = 30;
const CANDIDATES_PER_QUESTION = 6;

/**
 * Answers questions about all requests at once. "Yes" comes with a witness that the evaluator has
 * replayed, "no" is a proof, and anything else is "unknown".
 */
export class Solver {
  readonly tally = { asked: 0, undecided: 0 };
  readonly world: World;
  /** The stored data fits the file's own `.validate`s. */
  readonly conforms: Claim;
  private readonly memory: Memory;
  private readonly isThorough: boolean;
  private readonly unusedNames = new Map<string, string>();
  private stepsLeft = STEPS_PER_FILE;

  /** The steps of a witness carry the verdicts of `file`. */
  constructor(
    readonly file: RulesFile,
    options: SolverOptions = {},
  ) {
    this.memory = options.previous?.memory.carriedOverTo(file) ?? new Memory(file.dialect);
    this.world = this.memory.world;
    this.isThorough = options.isThorough ?? false;
    this.conforms = assumption(() => conformity(this.world, file));
  }

  user(kind: UserKind, label = ""): User {
    const { logic, dialect } = this.world;
    const make = (name: string): User =>
      logic.once(`user(${kind},${name})`, () => new User(logic, dialect, kind, name));
    const name = label || "mallory";
    return make(kind === "newcomer" ? this.unusedName(name) : name);
  }

  request(plan: RequestPlan): SymbolicRequest {
    return new SymbolicRequest(this.world, plan);
  }

  /** Whether the answer is "no". It builds no witness, which makes it much the cheaper. */
  refutes(question: Question): boolean {
    if (this.isThorough) return this.ask(question).verdict === "no";
    const { outcomes } = this.memory;
    const outcome = this.within((budget) => {
      const goal = this.goalOf(question);
      if (goal === FALSE) return "refuted";
      if (!outcomes.has(goal)) {
        const result = new Inquiry(this.world.logic, goal, [], budget).next();
        outcomes.set(goal, typeof result === "string" ? result : "unrefuted");
      }
      return outcomes.get(goal);
    });
    this.count(outcome === "refuted" || outcome === "unrefuted");
    return outcome === "refuted";
  }

  /** Whether the claim is false on its face. It searches nothing, so it is a cheap way to skip a question. */
  isAbsurd(claim: Claim): boolean {
    return this.within(() => claim.formula(this.world.logic) === FALSE) === true;
  }

  ask(question: Question): Answer {
    const { prefer = [] } = question;
    const found =
      this.attempt(question, []) ?? (prefer.length > 0 ? this.attempt(question, prefer) : undefined);
    this.count(found !== undefined);
    if (typeof found !== "object") return { verdict: found ?? "unknown" };
    if (prefer.length === 0) return yes(() => found.replay.witness(question.steps, this.file));
    const plain = found.replay.witness(question.steps, this.file);
    return prefer.every((wish) => found.grants(wish))
      ? { verdict: "yes", witness: plain }
      : this.polished(question, plain);
  }

  /** Preferences make the search longer, and most witnesses are never shown, so they are applied on demand. */
  private polished(question: Question, plain: Witness): Answer {
    return yes(() => {
      const better = this.attempt(question, question.prefer ?? []);
      return typeof better === "object" ? better.replay.witness(question.steps, this.file) : plain;
    });
  }

  private attempt(question: Question, wishes: readonly Claim[]): Found | "no" | undefined {
    return this.within((budget) => this.find(question, wishes, budget));
  }

  private unusedName(wanted: string): string {
    let name = this.unusedNames.get(wanted);
    if (name !== undefined) return name;
    for (name = wanted; this.file.text.includes(name);) name += "2";
    this.unusedNames.set(wanted, name);
    return name;
  }

  private find(question: Question, wishes: readonly Claim[], budget: Budget): Found | "no" | undefined {
    const { world, outcomes, examples } = this.memory;
    const { logic } = world;
    const goal = this.goalOf(question);
    if (goal === FALSE || outcomes.get(goal) === "refuted") return "no";
    const preferences = wishes.map((wish) => wish.formula(logic));
    const roles = rolesIn(question.steps);
    const replayed = ({ model, inquiry }: Example): Found | undefined => {
      const replay = new ModelReplay(world, model);
      const grants = (wish: Claim): boolean =>
        this.within(() => inquiry.asserts(wish.formula(logic))) === true;
      return isBorneOut(question.claim, replay) ? { replay, grants } : undefined;
    };

    const name = [goal, ...preferences, ...roles.values()].join();
    const known = examples?.get(name);
    const found = typeof known === "object" ? replayed(known) : undefined;
    if (found || known === "none") return found;

    const inquiry = new Inquiry(logic, goal, preferences, budget);
    for (let tries = 0; tries < CANDIDATES_PER_QUESTION; tries++) {
      const candidate = inquiry.next();
      if (candidate === "refuted" && tries === 0) {
        outcomes.set(goal, "refuted");
        return "no";
      }
      if (typeof candidate === "string") break;
      this.stepsLeft -= STEPS_PER_CELL * candidate.facts.cells.size;
      const example = { model: new Model(candidate, roles, budget), inquiry };
      const found = replayed(example);
      if (found) {
        examples?.set(name, example);
        return found;
      }
      inquiry.reject(candidate);
    }
    examples?.set(name, "none");
    return undefined;
  }

  private goalOf({ steps, claim }: Question): Formula {
    const { logic } = this.world;
    const formula = claim.formula(logic);
    return formula === FALSE ? FALSE : logic.all([...steps.map((step) => step.assumption), formula]);
  }

  private within<T>(work: (budget: Budget) => T | undefined): T | undefined {
    if (this.stepsLeft <= 0) return undefined;
    const { logic } = this.world;
    logic.room = GATES_PER_QUESTION;
    const budget = new Budget(STEPS_PER_QUESTION);
    try {
      return work(budget);
    } catch (error) {
      if (error instanceof TooComplex) return undefined;
      throw error;
    } finally {
      this.stepsLeft -= STEPS_PER_QUESTION - budget.left + STEPS_PER_GATE * (GATES_PER_QUESTION - logic.room);
      logic.room = Infinity;
    }
  }

  private count(isDecided: boolean): void {
    this.tally.asked++;
    if (!isDecided) this.tally.undecided++;
  }
}

function yes(findWitness: () => Witness): Answer {
  let witness: Witness | undefined;
  return {
    verdict: "yes",
    get witness() {
      return (witness ??= findWitness());
    },
  };
}

function isBorneOut(claim: Claim, replay: ModelReplay): boolean {
  try {
    return claim.holds(replay);
  } catch (error) {
    if (error instanceof BrokenRule || error instanceof RequestError) return false;
    throw error;
  }
}
