import type { RulesFile } from "@rules-lint/language";
import { RequestError, type Witness } from "../request";
import { assumption, type Claim } from "./claim";
import { conformity } from "./conformity";
import { FALSE, type Formula } from "./logic/circuit";
import { Budget } from "./logic/search";
import { ModelReplay, rolesIn } from "./replay";
import { BrokenRule, type RequestPlan, SymbolicRequest } from "./request";
import type { Identify } from "./rules/rulebook";
import { TooComplex } from "./rules/symbolic";
import { Inquiry } from "./theory/inquiry";
import { Model } from "./theory/model";
import { User, type UserKind } from "./world/user";
import { World } from "./world/world";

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
  readonly identify?: Identify;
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
const STEPS_PER_FILE = 20_000_000;
/** Gates and atoms for one file, which bounds memory. */
const LARGEST_CIRCUIT = 1_000_000;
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
  private readonly refutations = new Map<Formula, boolean>();
  private stepsLeft = STEPS_PER_FILE;

  /** The steps of a witness carry the verdicts of `file`. */
  constructor(
    readonly file: RulesFile,
    private readonly options: SolverOptions = {},
  ) {
    this.world = new World(file.dialect);
    this.conforms = assumption((logic) => logic.once("conforms", () => conformity(this.world, file)));
  }

  user(kind: UserKind, label = ""): User {
    const { logic, dialect } = this.world;
    return logic.once(`user(${kind},${label})`, () => {
      let name = label || "mallory";
      while (kind === "newcomer" && this.file.text.includes(name)) name += "2";
      return new User(logic, dialect, kind, name);
    });
  }

  request(plan: RequestPlan): SymbolicRequest {
    return new SymbolicRequest(this.world, plan, this.options.identify ?? ((node) => node));
  }

  /** Whether the answer is "no". It builds no witness, which makes it much the cheaper. */
  refutes(question: Question): boolean {
    if (this.options.isThorough) return this.ask(question).verdict === "no";
    const outcome = this.within((budget) => {
      const goal = this.goalOf(question);
      const known = goal === FALSE || this.refutations.get(goal);
      if (known !== undefined) return known;
      const result = new Inquiry(this.world.logic, goal, [], budget).next();
      if (result === "exhausted") return undefined;
      this.refutations.set(goal, result === "refuted");
      return result === "refuted";
    });
    this.count(outcome !== undefined);
    return outcome === true;
  }

  /** Whether the claim is false on its face. It searches nothing, so it is a cheap way to skip a question. */
  isAbsurd(claim: Claim): boolean {
    return this.within(() => claim.formula(this.world.logic) === FALSE) === true;
  }

  ask(question: Question): Answer {
    const { steps, prefer = [] } = question;
    const attempt = (wishes: readonly Claim[]): Found | "no" | undefined =>
      this.within((budget) => this.find(question, wishes, budget));
    const found = attempt([]) ?? (prefer.length > 0 ? attempt(prefer) : undefined);
    this.count(found !== undefined);
    if (typeof found !== "object") return { verdict: found ?? "unknown" };

    // Preferences make the search longer, and most witnesses are never shown, so they are applied on demand.
    let witness: Witness | undefined;
    const polish = (): Witness => {
      const better = prefer.every((wish) => found.grants(wish)) ? found : attempt(prefer);
      return (typeof better === "object" ? better : found).replay.witness(steps, this.file);
    };
    return {
      verdict: "yes",
      get witness() {
        return (witness ??= polish());
      },
    };
  }

  private find(question: Question, wishes: readonly Claim[], budget: Budget): Found | "no" | undefined {
    const { world } = this;
    const { logic } = world;
    const goal = this.goalOf(question);
    if (goal === FALSE || this.refutations.get(goal)) return "no";
    const inquiry = new Inquiry(
      logic,
      goal,
      wishes.map((wish) => wish.formula(logic)),
      budget,
    );
    for (let tries = 0; tries < CANDIDATES_PER_QUESTION; tries++) {
      const candidate = inquiry.next();
      if (candidate === "refuted" && tries === 0) {
        this.refutations.set(goal, true);
        return "no";
      }
      if (typeof candidate === "string") break;
      const replay = new ModelReplay(world, new Model(candidate, rolesIn(question.steps), budget));
      if (isBorneOut(question.claim, replay)) {
        return { replay, grants: (wish) => this.within(() => inquiry.asserts(wish.formula(logic))) === true };
      }
      inquiry.reject(candidate);
    }
    return undefined;
  }

  private goalOf({ steps, claim }: Question): Formula {
    const { logic } = this.world;
    const formula = claim.formula(logic);
    return formula === FALSE ? FALSE : logic.all([...steps.map((step) => step.assumption), formula]);
  }

  private within<T>(work: (budget: Budget) => T | undefined): T | undefined {
    if (this.stepsLeft <= 0 || this.world.logic.size > LARGEST_CIRCUIT) return undefined;
    const budget = new Budget(STEPS_PER_QUESTION);
    try {
      return work(budget);
    } catch (error) {
      if (error instanceof TooComplex) return undefined;
      throw error;
    } finally {
      this.stepsLeft -= STEPS_PER_QUESTION - budget.left;
    }
  }

  private count(isDecided: boolean): void {
    this.tally.asked++;
    if (!isDecided) this.tally.undecided++;
  }
}

function isBorneOut(claim: Claim, replay: ModelReplay): boolean {
  try {
    return claim.holds(replay);
  } catch (error) {
    if (error instanceof BrokenRule || error instanceof RequestError) return false;
    throw error;
  }
}
