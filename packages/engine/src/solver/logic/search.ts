import { FALSE, type Formula, type Gate, isNegated, not, TRUE } from "./circuit";

/** At least one of these holds. */
type Clause = readonly Formula[];

interface Entry {
  readonly literal: Formula;
  readonly level: number;
  /** The clause that forced it. Absent for a decision. */
  readonly reason: Clause | undefined;
}

/** Work is counted in steps rather than time, so that every machine gives the same answers. */
export class Budget {
  constructor(public left: number) {}

  spend(steps: number): boolean {
    this.left -= steps;
    return this.left > 0;
  }
}

/** How far into an alternative the search looks before it picks one. */
const LOOKAHEAD = 4;

/**
 * Clause-learning search over a circuit. It works from the goal down and stops once the goal is
 * justified, so most atoms stay unassigned. That keeps it quick, and keeps witnesses small.
 */
export class Search {
  private readonly trail: Entry[] = [];
  private readonly entries = new Map<number, Entry>();
  private readonly clausesWith = new Map<Formula, Clause[]>();
  private readonly expanded = new Set<Formula>();
  private level = 0;
  private propagatedTo = 0;
  private justifiedTo = 0;
  private isRefuted = false;

  constructor(
    private readonly circuit: { gateOf(formula: Formula): Gate | undefined },
    private readonly budget: Budget,
    /** Taken in order, each if those before it allow. */
    private readonly preferences: readonly Formula[] = [],
  ) {}

  /** The atoms assigned so far, each as the literal that holds. */
  get atoms(): Formula[] {
    return this.trail.map(({ literal }) => literal).filter((literal) => !this.circuit.gateOf(literal));
  }

  valueOf(formula: Formula): boolean | undefined {
    if (formula === TRUE || formula === FALSE) return formula === TRUE;
    const entry = this.entries.get(formula >> 1);
    return entry && entry.literal === formula;
  }

  require(formula: Formula): void {
    this.backtrack(0);
    if (!this.imply(formula, [formula])) this.isRefuted = true;
  }

  /** Rules out a combination of literals that all hold now. */
  exclude(literals: readonly Formula[]): void {
    this.learn(literals.filter((literal) => literal !== TRUE).map(not));
  }

  /** Goes on until the assignment makes all that is required true, whatever the unassigned atoms are. */
  run(): "justified" | "refuted" | "exhausted" {
    while (!this.isRefuted) {
      if (this.budget.left <= 0) return "exhausted";
      const conflict = this.propagate();
      if (conflict) {
        this.learn(conflict);
        continue;
      }
      const choice =
        this.preferences.find((wish) => this.valueOf(wish) === undefined) ?? this.nextAlternative();
      if (choice === undefined) return "justified";
      this.level++;
      this.imply(choice, undefined);
    }
    return "refuted";
  }

  /** Returns false if the literal is already false. */
  private imply(literal: Formula, reason: Clause | undefined): boolean {
    const value = this.valueOf(literal);
    if (value !== undefined) return value;
    const entry = { literal, level: this.level, reason };
    this.trail.push(entry);
    this.entries.set(literal >> 1, entry);
    return true;
  }

  private propagate(): Clause | undefined {
    for (let entry; (entry = this.trail[this.propagatedTo]); this.propagatedTo++) {
      const { literal } = entry;
      const gate = this.circuit.gateOf(literal);
      if (gate && !isNegated(literal)) {
        for (const operand of [gate.left, gate.right]) {
          const clause = [operand, not(literal)];
          if (!this.imply(operand, clause)) return clause;
        }
      } else if (gate && !this.expanded.has(literal)) {
        this.expanded.add(literal);
        this.add([not(literal), not(gate.left), not(gate.right)]);
      }
      const clauses = this.clausesWith.get(not(literal)) ?? [];
      this.budget.spend(1 + clauses.length);
      for (const clause of clauses) if (!this.enforce(clause)) return clause;
    }
    return undefined;
  }

  /** Assigns the last open literal of a clause. Returns false if none is left. */
  private enforce(clause: Clause): boolean {
    let open: Formula | undefined;
    for (const literal of clause) {
      const value = this.valueOf(literal);
      if (value === true || (value === undefined && open !== undefined)) return true;
      if (value === undefined) open = literal;
    }
    return open !== undefined && this.imply(open, clause);
  }

  private add(clause: Clause): void {
    for (const literal of clause) {
      const clauses = this.clausesWith.get(literal);
      if (clauses) clauses.push(clause);
      else this.clausesWith.set(literal, [clause]);
    }
  }

  /** An alternative for the first `or` that is asserted and does not hold yet. */
  private nextAlternative(): Formula | undefined {
    for (let entry; (entry = this.trail[this.justifiedTo]); this.justifiedTo++) {
      const gate = isNegated(entry.literal) && this.circuit.gateOf(entry.literal);
      if (!gate) continue;
      this.budget.spend(1);
      const [first, second] = [not(gate.left), not(gate.right)];
      const outlook = this.peek(first, LOOKAHEAD);
      if (outlook === true || this.peek(second, LOOKAHEAD) === true) continue;
      return outlook === undefined || this.valueOf(second) === false ? first : second;
    }
    return undefined;
  }

  private peek(formula: Formula, depth: number): boolean | undefined {
    const value = this.valueOf(formula);
    const gate = value === undefined && depth > 0 && this.circuit.gateOf(formula);
    if (!gate) return value;
    const left = this.peek(gate.left, depth - 1);
    const right = left === false ? false : this.peek(gate.right, depth - 1);
    const both = right === false ? false : left && right;
    return both === undefined ? undefined : both !== isNegated(formula);
  }

  /** Resolves a false clause back to its first unique implication point, and jumps to where that is forced. */
  private learn(conflict: Clause): void {
    const levelOf = (literal: Formula): number => this.entries.get(literal >> 1)?.level ?? 0;
    const deepest = (clause: Clause): number =>
      clause.reduce((level, literal) => Math.max(level, levelOf(literal)), 0);
    this.backtrack(deepest(conflict));
    this.isRefuted ||= this.level === 0;
    if (this.isRefuted) return;

    const earlier = new Set<Formula>();
    const current = new Set<Formula>();
    const collect = (literal: Formula): void => {
      if (levelOf(literal) > 0) (levelOf(literal) === this.level ? current : earlier).add(literal);
    };
    conflict.forEach(collect);
    for (let i = this.trail.length - 1; current.size > 1; i--) {
      const { literal, reason } = this.trail[i] as Entry;
      if (current.delete(not(literal)))
        for (const cause of reason ?? []) if (cause !== literal) collect(cause);
    }
    const learnt = [...current, ...earlier];
    this.budget.spend(learnt.length);
    this.backtrack(deepest([...earlier]));
    this.add(learnt);
    this.enforce(learnt);
  }

  private backtrack(level: number): void {
    for (let last = this.trail.at(-1); last && last.level > level; last = this.trail.at(-1)) {
      this.entries.delete(last.literal >> 1);
      this.trail.pop();
    }
    this.level = level;
    this.propagatedTo = Math.min(this.propagatedTo, this.trail.length);
    this.justifiedTo = 0;
  }
}
