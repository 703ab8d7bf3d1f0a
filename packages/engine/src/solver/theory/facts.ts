import { type Formula, isNegated } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { Search } from "../logic/search";
import type { Atom, NumberVariable, Sum, Text } from "../logic/terms";
import type { Cell } from "../world/cell";
import type { Location } from "../world/location";

export type AtomOf<T extends Atom["type"]> = Extract<Atom, { type: T }>;

export interface Fact<A extends Atom = Atom> {
  readonly atom: A;
  readonly isTrue: boolean;
  readonly literal: Formula;
}

/** Texts that the facts make equal. */
export interface TextClass {
  readonly members: Text[];
  /** The equalities that join them. */
  readonly reasons: Formula[];
  value?: string;
}

/** What an assignment says, sorted for the theories: its atoms, the terms and cells in them, and which texts are equal. */
export class Facts {
  readonly cells = new Set<Cell>();
  readonly numbers = new Set<NumberVariable>();
  /** Equalities that join two different literals, if there are such. */
  readonly clash: Formula[] | undefined;
  private readonly classes = new Map<Text, TextClass>();
  private readonly byType = new Map<string, Fact[]>();
  private readonly canonicals = new Map<Location, Location>();
  private readonly truths = new Map<Formula, boolean>();

  constructor(
    readonly logic: Logic,
    private readonly search: Search,
  ) {
    for (const literal of search.atoms) {
      const atom = logic.nodeOf(literal) as Atom;
      if (!this.byType.has(atom.type)) this.byType.set(atom.type, []);
      this.byType.get(atom.type)?.push({ atom, isTrue: !isNegated(literal), literal });
      if ("cell" in atom) this.noteCell(atom.cell);
      if ("sum" in atom) this.noteSum(atom.sum);
      if ("subject" in atom) this.classOf(atom.subject);
      if ("other" in atom) this.classOf(atom.other);
    }
    for (const fact of this.of("equal")) this.clash ??= fact.isTrue ? this.merge(fact) : undefined;
  }

  of<T extends Atom["type"]>(type: T): readonly Fact<AtomOf<T>>[] {
    return (this.byType.get(type) ?? []) as Fact<AtomOf<T>>[];
  }

  get texts(): Text[] {
    return [...this.classes.keys()];
  }

  get existingCells(): Cell[] {
    return [...this.cells].filter((cell) => this.holds(cell.exists));
  }

  classOf(text: Text): TextClass {
    let known = this.classes.get(text);
    if (known) return known;
    this.classes.set(
      text,
      (known = { members: [text], reasons: [], value: text.type === "literal" ? text.value : undefined }),
    );
    if (text.type === "variable") this.noteCell(text.cell);
    if (text.type === "derived") {
      for (const operand of text.operands) this.classOf(operand);
      if (text.number) this.noteSum(text.number);
    }
    return known;
  }

  /** The same object for all locations whose keys are equal. */
  canonical(location: Location): Location {
    let canonical = this.canonicals.get(location);
    if (!canonical) {
      const { parent, key } = location;
      canonical =
        parent && key ? this.canonical(parent).child(this.classOf(key).members[0] ?? key) : location;
      this.canonicals.set(location, canonical);
    }
    return canonical;
  }

  /** The value of a formula about cells, with what is unassigned taken as false. */
  holds(formula: Formula): boolean {
    const known = this.search.valueOf(formula) ?? this.truths.get(formula);
    if (known !== undefined) return known;
    const gate = this.logic.gateOf(formula);
    const isKeyTest = this.logic.nodeOf(formula)?.type === "matches";
    const truth = (gate ? this.holds(gate.left) && this.holds(gate.right) : isKeyTest) !== isNegated(formula);
    this.truths.set(formula, truth);
    return truth;
  }

  private merge({ atom, literal }: Fact<AtomOf<"equal">>): Formula[] | undefined {
    const [kept, absorbed] = [this.classOf(atom.subject), this.classOf(atom.other)];
    if (kept === absorbed) return undefined;
    kept.reasons.push(literal, ...absorbed.reasons);
    if (kept.value !== undefined && absorbed.value !== undefined) return kept.reasons;
    kept.value ??= absorbed.value;
    for (const member of absorbed.members) {
      kept.members.push(member);
      this.classes.set(member, kept);
    }
    return undefined;
  }

  private noteCell(cell: Cell | undefined): void {
    if (!cell || this.cells.has(cell)) return;
    this.noteCell(cell.parent);
    this.cells.add(cell);
    if (cell.location.key) this.classOf(cell.location.key);
  }

  private noteSum({ terms }: Sum): void {
    for (const variable of terms.keys()) {
      if (this.numbers.has(variable)) continue;
      this.numbers.add(variable);
      this.noteCell(variable.cell);
      if (variable.lengthOf) this.classOf(variable.lengthOf);
      if (variable.remainderOf) this.noteSum(variable.remainderOf.dividend);
    }
  }
}
