import { FALSE, type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { NumberVariable, Text } from "../logic/terms";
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
  private readonly isLeaf: Formula;
  // Most cells are only passed through, so what they may hold as a leaf is made at its first use.
  private knownLeaves: Case<Leaf>[] | undefined;

  constructor(
    readonly tree: Tree,
    readonly location: Location,
    readonly parent: Cell | undefined,
    private readonly shape: Shape,
  ) {
    const { logic } = tree;
    const { kinds = KINDS, isRequired } = shape;
    // A deep cell drags its long path along.
    logic.take(location.keys.length >> 2);
    this.exists =
      kinds.length === 0
        ? FALSE
        : logic.and(isRequired ? TRUE : this.bit(), tree.canHold(parent, location.key));
    const isObject = !kinds.includes("object") ? FALSE : kinds.length === 1 ? TRUE : this.bit();
    this.hasChildren = logic.and(isObject, this.exists);
    this.isLeaf = logic.and(not(isObject), this.exists);
  }

  /** Strings come first, since the search tries them in this order. */
  get leaves(): readonly Case<Leaf>[] {
    if (this.knownLeaves) return this.knownLeaves;
    const { logic } = this.tree;
    const possible = KINDS.filter((kind) => kind !== "object" && (this.shape.kinds ?? KINDS).includes(kind));
    let undecided = this.isLeaf;
    const leaves = possible.map((kind) => {
      const bit = kind === possible.at(-1) ? TRUE : this.bit();
      const isKind = logic.and(bit, undecided);
      undecided = logic.and(not(bit), undecided);
      return restrict(logic, isKind, this.leavesOf(kind));
    });
    return (this.knownLeaves = leaves.reverse().flat());
  }

  private leavesOf(kind: CellKind): Case<Leaf>[] {
    const { shape, tree, location } = this;
    if (kind === "number")
      return [{ when: TRUE, value: { type: kind, sum: tree.logic.number({ ...shape.number, cell: this }) } }];
    if (kind === "string") {
      const role = location.key?.type === "literal" ? location.key.value : "";
      return [
        {
          when: TRUE,
          value: { type: kind, text: shape.text ?? tree.logic.text({ isKey: false, role, cell: this }) },
        },
      ];
    }
    const isFalse = this.bit();
    return [
      { when: not(isFalse), value: true },
      { when: isFalse, value: false },
    ];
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
  readonly id: number;
  private readonly cells = new Map<Location, Cell>();

  constructor(
    readonly logic: Logic,
    /** Absent for a tree of data, where keys follow the database's rules. */
    private readonly shapeAt?: (location: Location) => Shape,
  ) {
    this.id = logic.newId();
  }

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
