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

export interface Gate {
  readonly type: "and";
  readonly left: Formula;
  readonly right: Formula;
  readonly formula: Formula;
  /** The gate made before it with the same newest operand. */
  readonly sibling: Gate | undefined;
}

/**
 * Formulas as a graph of shared AND gates over atoms. The order of operands is kept: the search tries
 * the first alternative of an `or` first, so that is the one that a witness shows.
 */
export class Circuit<Atom extends { readonly type: string }> {
  private readonly nodes: (Gate | Atom | undefined)[] = [undefined];
  /** Finds a gate by its newer operand, which few gates share. It is several times quicker than a Map of pairs. */
  private readonly lastGateOn: (Gate | undefined)[] = [undefined];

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
    this.lastGateOn.push(undefined);
    return 2 * (this.nodes.push(atom) - 1);
  }

  and(left: Formula, right: Formula): Formula {
    if (left === FALSE || right === FALSE || left === not(right)) return FALSE;
    if (left === TRUE || left === right) return right;
    if (right === TRUE) return left;
    const newer = Math.max(left, right) >> 1;
    const sibling = this.lastGateOn[newer];
    for (let gate = sibling; gate; gate = gate.sibling)
      if (gate.left === left && gate.right === right) return gate.formula;
    const gate: Gate = { type: "and", left, right, formula: 2 * this.nodes.length, sibling };
    this.nodes.push(gate);
    this.lastGateOn.push(undefined);
    this.lastGateOn[newer] = gate;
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
}
