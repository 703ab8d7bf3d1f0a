import { FALSE, type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { Sum, Text } from "../logic/terms";

export type Leaf =
  boolean | { readonly type: "string"; readonly text: Text } | { readonly type: "number"; readonly sum: Sum };

export interface Case<T> {
  readonly when: Formula;
  readonly value: T;
}

/** What a location may hold: nothing, children, or exactly one of the leaves. */
export interface Slot {
  readonly exists: Formula;
  readonly hasChildren: Formula;
  readonly leaves: readonly Case<Leaf>[];
}

/** The slot of whichever case holds. At most one may. */
export function chooseSlot(logic: Logic, all: readonly Case<Slot>[]): Slot {
  const cases = all.filter(({ when }) => when !== FALSE);
  if (cases[0]?.when === TRUE) return cases[0].value;
  return {
    exists: logic.any(cases.map(({ when, value }) => logic.and(when, value.exists))),
    hasChildren: logic.any(cases.map(({ when, value }) => logic.and(when, value.hasChildren))),
    leaves: cases.flatMap(({ when, value }) => restrict(logic, when, value.leaves)),
  };
}

export function restrict<T>(logic: Logic, condition: Formula, cases: readonly Case<T>[]): Case<T>[] {
  return cases
    .map(({ when, value }) => ({ when: logic.and(condition, when), value }))
    .filter(({ when }) => when !== FALSE);
}

export type LeafKind = "string" | "number" | "boolean";

export function holdsKind(logic: Logic, { leaves }: Slot, kind: LeafKind): Formula {
  const kindOf = (leaf: Leaf): string => (typeof leaf === "boolean" ? "boolean" : leaf.type);
  return logic.any(leaves.filter(({ value }) => kindOf(value) === kind).map(({ when }) => when));
}

export function sameLeaf(logic: Logic, a: Leaf, b: Leaf): Formula {
  if (typeof a === "boolean" || typeof b === "boolean") return a === b ? TRUE : FALSE;
  if (a.type === "string" && b.type === "string") return logic.equal(a.text, b.text);
  return a.type === "number" && b.type === "number" ? logic.sameNumber(a.sum, b.sum) : FALSE;
}

export function holdsLeaf(logic: Logic, { leaves }: Slot, leaf: Leaf): Formula {
  return logic.any(leaves.map(({ when, value }) => logic.and(sameLeaf(logic, value, leaf), when)));
}

/** Both hold the same leaf. */
export function holdSameLeaf(logic: Logic, a: Slot, b: Slot): Formula {
  return logic.any(a.leaves.map(({ when, value }) => logic.and(when, holdsLeaf(logic, b, value))));
}

/** Both are empty, both have children, or both hold the same leaf. */
export function alike(logic: Logic, a: Slot, b: Slot): Formula {
  return logic.any([
    logic.and(not(a.exists), not(b.exists)),
    holdSameLeaf(logic, a, b),
    logic.and(a.hasChildren, b.hasChildren),
  ]);
}
