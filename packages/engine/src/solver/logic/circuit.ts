/** A node of the circuit, times two, plus one if it is negated. Equal formulas are equal numbers. */
export type Formula = number;

export const TRUE: Formula = 0;
export const FALSE: Formula = 1;

export function not(formula: Formula): Formula {
  return formula ^ 1;
}

export function isNegated(formula: Formula): boolean {
  return (formula & 1) === 1;
}

export function formulaOf(truth: boolean): Formula {
  return truth ? TRUE : FALSE;
}

/** Gives a question up, from wherever its formulas are being built. */
export class TooComplex extends Error {}

export interface Gate {
  readonly type: "and";
  readonly left: Formula;
  readonly right: Formula;
  readonly formula: Formula;
  /** The next gate in its bucket. */
  sibling: Gate | undefined;
}

/**
 * Formulas as a graph of shared AND gates over atoms. The order of operands is kept: the search tries
 * the first alternative of an `or` first, so that is the one that a witness shows.
 */
export class Circuit<Atom extends { readonly type: string }> {
  /** How many more gates it may make. */
  room = Infinity;
  private readonly nodes: (Gate | Atom | undefined)[] = [undefined];
  /** A hash table of the gates, by their operands. It is several times quicker than a Map of pairs. */
  private buckets = new Array<Gate | undefined>(256);

  get size(): number {
    return this.nodes.length;
  }

  nodeOf(formula: Formula): Gate | Atom | undefined {
    return this.nodes[formula >> 1];
  }

  gateOf(formula: Formula): Gate | undefined {
    const node = this.nodes[formula >> 1];
    return node?.type === "and" ? (node as Gate) : undefined;
  }

  atom(atom: Atom): Formula {
    return this.add(atom);
  }

  and(left: Formula, right: Formula): Formula {
    if (left === FALSE || right === FALSE || left === not(right)) return FALSE;
    if (left === TRUE || left === right) return right;
    if (right === TRUE) return left;
    for (let gate = this.buckets[this.bucketOf(left, right)]; gate; gate = gate.sibling)
      if (gate.left === left && gate.right === right) return gate.formula;
    const gate: Gate = { type: "and", left, right, formula: 2 * this.nodes.length, sibling: undefined };
    this.add(gate);
    this.file(gate);
    if (this.nodes.length > this.buckets.length) this.growTable();
    return gate.formula;
  }

  or(left: Formula, right: Formula): Formula {
    return not(this.and(not(left), not(right)));
  }

  implies(condition: Formula, consequence: Formula): Formula {
    return this.or(not(condition), consequence);
  }

  all(formulas: readonly Formula[]): Formula {
    return formulas.reduceRight((rest, formula) => this.and(formula, rest), TRUE);
  }

  any(formulas: readonly Formula[]): Formula {
    return formulas.reduceRight((rest, formula) => this.or(formula, rest), FALSE);
  }

  /** Claims the room of so many gates. */
  take(room: number): void {
    if ((this.room -= room) < 0) throw new TooComplex();
  }

  private add(node: Gate | Atom): Formula {
    this.take(1);
    return 2 * (this.nodes.push(node) - 1);
  }

  private bucketOf(left: Formula, right: Formula): number {
    return (Math.imul(left, 40_503) + right) & (this.buckets.length - 1);
  }

  private file(gate: Gate): void {
    const bucket = this.bucketOf(gate.left, gate.right);
    gate.sibling = this.buckets[bucket];
    this.buckets[bucket] = gate;
  }

  private growTable(): void {
    this.buckets = new Array<Gate | undefined>(4 * this.buckets.length);
    for (const node of this.nodes) if (node?.type === "and") this.file(node as Gate);
  }
}
