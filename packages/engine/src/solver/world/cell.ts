import { FALSE, type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { NumberVariable, Sum, Text } from "../logic/terms";
import type { Location } from "./location";
import { type Case, type Leaf, type LeafKind, restrict, type Slot } from "./slot";

export type CellKind = LeafKind | "object";

/** What is known of a cell beforehand. */
export interface Shape {
  /** Any kind by default. With none, the cell is always empty. */
  readonly kinds?: readonly CellKind[];
  /** It exists whenever its parent does. */
  readonly isRequired?: boolean;
  readonly text?: Text;
  readonly number?: Omit<NumberVariable, "id">;
}

/** An unassigned bit counts as false, so a cell about which nothing is said is empty, or else a string. */
const KINDS: readonly CellKind[] = ["object", "boolean", "number", "string"];

/**
 * One location of one tree. Its kind is spelt in bits so that it has exactly one, and it exists only
 * under a parent with children, so neither fact needs an axiom.
 */
export class Cell implements Slot {
  readonly exists: Formula;
  readonly hasChildren: Formula;
  readonly text: Text;
  readonly sum: Sum;
  private readonly kinds = new Map<CellKind, Formula>();
  private knownLeaves: Case<Leaf>[] | undefined;

  constructor(
    readonly tree: Tree,
    readonly location: Location,
    readonly parent: Cell | undefined,
    shape: Shape,
  ) {
    const { logic } = tree;
    const { key } = location;
    const possible = KINDS.filter((kind) => (shape.kinds ?? KINDS).includes(kind));
    this.exists =
      possible.length === 0
        ? FALSE
        : logic.and(shape.isRequired ? TRUE : this.bit(), tree.canHold(parent, key));
    let undecided = this.exists;
    for (const kind of possible) {
      const bit = kind === possible.at(-1) ? TRUE : this.bit();
      this.kinds.set(kind, logic.and(bit, undecided));
      undecided = logic.and(not(bit), undecided);
    }
    this.hasChildren = this.is("object");
    this.text =
      shape.text ?? logic.text({ isKey: false, role: key?.type === "literal" ? key.value : "", cell: this });
    this.sum = logic.number({ ...shape.number, cell: this });
  }

  get leaves(): readonly Case<Leaf>[] {
    if (this.knownLeaves) return this.knownLeaves;
    const { logic } = this.tree;
    const isFalse = this.bit();
    return (this.knownLeaves = restrict<Leaf>(logic, TRUE, [
      { when: this.is("string"), value: { type: "string", text: this.text } },
      { when: this.is("number"), value: { type: "number", sum: this.sum } },
      { when: logic.and(not(isFalse), this.is("boolean")), value: true },
      { when: logic.and(isFalse, this.is("boolean")), value: false },
    ]));
  }

  is(kind: CellKind): Formula {
    return this.kinds.get(kind) ?? FALSE;
  }

  private bit(): Formula {
    return this.tree.logic.atom({ type: "bit", cell: this });
  }
}

export function isPriority(key: Text | undefined): boolean {
  return key?.type === "literal" && key.value === ".priority";
}

/** A JSON value of which nothing is known but its shapes: a database, a written value, `auth` or a query. */
export class Tree {
  private readonly cells = new Map<Location, Cell>();

  constructor(
    readonly logic: Logic,
    /** Absent for a tree of data, where keys follow the database's rules. */
    private readonly shapeAt?: (location: Location) => Shape,
  ) {}

  get isData(): boolean {
    return this.shapeAt === undefined;
  }

  at(location: Location): Cell {
    let cell = this.cells.get(location);
    if (!cell) {
      const shape =
        this.shapeAt?.(location) ?? (isPriority(location.key) ? { kinds: ["string", "number"] } : {});
      this.cells.set(
        location,
        (cell = new Cell(this, location, location.parent && this.at(location.parent), shape)),
      );
    }
    return cell;
  }

  /** What must hold for a parent to have something under this key. */
  canHold(parent: Cell | undefined, key: Text | undefined): Formula {
    if (!parent || !key) return TRUE;
    if (!this.isData) return parent.hasChildren;
    if (isPriority(key)) return parent.exists;
    const isKey = this.logic.isKey(key);
    if (key.type === "literal" || isKey === TRUE) return this.logic.and(isKey, parent.hasChildren);
    // A string that is not a key may be a path, or empty, which leads to the parent itself.
    return this.logic.or(
      this.logic.and(isKey, parent.hasChildren),
      this.logic.and(not(isKey), parent.exists),
    );
  }
}
