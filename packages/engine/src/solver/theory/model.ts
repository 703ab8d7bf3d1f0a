import { isRecord, type Json } from "../../request";
import type { Budget } from "../logic/search";
import type { Sum, Text } from "../logic/terms";
import { type Cell, isPriority } from "../world/cell";
import type { Facts, TextClass } from "./facts";
import { chooseNumbers, type NumberValues, valueOfSum } from "./number-values";
import type { Elimination } from "./numbers";
import { TextValues } from "./text-values";
import type { Demands } from "./texts";

/** An assignment in which the theories found no fault. */
export interface Candidate {
  readonly facts: Facts;
  readonly demands: ReadonlyMap<TextClass, Demands>;
  readonly eliminations: readonly Elimination[];
}

/** Actual values for a candidate's unknowns. What it does not mention is absent. */
export class Model {
  private readonly facts: Facts;
  private readonly texts: TextValues;
  private readonly numbers: NumberValues;
  /** The children that exist, under the cell that stands for all with their parent's path. */
  private readonly children = new Map<Cell, Cell[]>();

  constructor({ facts, demands, eliminations }: Candidate, roles: ReadonlyMap<Text, string>, budget: Budget) {
    this.facts = facts;
    const draft = chooseNumbers(eliminations);
    this.texts = new TextValues(facts, demands, draft, roles, budget);
    // Those with a role go first, so that they get the best names.
    for (const text of roles.keys()) this.texts.valueOf(text);
    const lengths = [...facts.numbers].flatMap((variable) =>
      variable.lengthOf ? [[variable, this.text(variable.lengthOf).length] as const] : [],
    );
    this.numbers = lengths.length > 0 ? chooseNumbers(eliminations, new Map([...draft, ...lengths])) : draft;
    for (const cell of facts.cells) {
      if (!cell.parent || !facts.holds(cell.exists)) continue;
      const parent = this.representative(cell.parent);
      this.children.set(parent, [...(this.children.get(parent) ?? []), cell]);
    }
  }

  text(text: Text): string {
    return this.texts.valueOf(text);
  }

  number(sum: Sum): number {
    return valueOfSum(sum, this.numbers);
  }

  json(cell: Cell): Json {
    const { facts } = this;
    const children = this.children.get(this.representative(cell)) ?? [];
    const shown = facts.cells.has(cell) ? cell : (children[0]?.parent ?? cell);
    if (!facts.holds(shown.exists)) return null;
    const fields = new Map(children.map((child) => [this.text(child.location.key as Text), child]));
    const entries = [...fields].map(([key, child]): [string, Json] => [key, this.json(child)]);
    const hasField = children.some(({ location }) => !isPriority(location.key));
    const hasChildren = facts.holds(shown.hasChildren);
    if (hasChildren && (hasField || !cell.tree.isData)) return Object.fromEntries(entries);
    const value = hasChildren ? { [this.fillerKey]: "x" } : this.leaf(shown);
    return entries.length === 0
      ? value
      : { ...(isRecord(value) ? value : { ".value": value }), ...Object.fromEntries(entries) };
  }

  /** A key that no rule looks at, for a node that must have some child. */
  private get fillerKey(): string {
    const { logic } = this.facts;
    return this.text(logic.once("filler", () => logic.text({ isKey: true, role: "" })));
  }

  private leaf(cell: Cell): Json {
    const leaf = cell.leaves.find(({ when }) => this.facts.holds(when))?.value ?? true;
    if (typeof leaf === "boolean") return leaf;
    return leaf.type === "string" ? this.text(leaf.text) : this.number(leaf.sum);
  }

  private representative({ tree, location }: Cell): Cell {
    return tree.at(this.facts.canonical(location));
  }
}
