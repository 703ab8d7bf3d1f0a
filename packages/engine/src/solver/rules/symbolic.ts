import type { PatternArgument } from "@rules-lint/language";
import { FALSE, type Formula, not, TooComplex, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { Cell } from "../world/cell";
import type { Database } from "../world/database";
import type { Location } from "../world/location";
import type { Case, Leaf, Slot } from "../world/slot";

/** The evaluator's `Value`, with unknowns in it. */
export type SymbolicValue =
  | null
  | Leaf
  | SymbolicSnapshot
  | { readonly type: "children" }
  | { readonly type: "claims"; readonly cell: Cell }
  | { readonly type: "query" | "http" }
  | { readonly type: "method"; readonly receiver: SymbolicValue; readonly name: string }
  | { readonly type: "list"; readonly items: readonly Symbolic[] }
  | ({ readonly type: "pattern" } & PatternArgument);

export interface SymbolicSnapshot {
  readonly type: "snapshot";
  readonly database: Database;
  readonly location: Location;
}

/** What an expression gives over all requests. Where it is `defined`, exactly one case holds. Elsewhere it fails. */
export interface Symbolic {
  readonly defined: Formula;
  readonly cases: readonly Case<SymbolicValue>[];
}

export const FAILURE: Symbolic = { defined: FALSE, cases: [] };

/** Chains of + and ?: multiply cases. Past this many, the solver gives the question up. */
const MOST_CASES = 400;

export function surely(value: SymbolicValue): Symbolic {
  return { defined: TRUE, cases: [{ when: TRUE, value }] };
}

export function truthValue(truth: Formula, defined: Formula = TRUE): Symbolic {
  return oneOf(
    [
      { when: truth, value: true },
      { when: not(truth), value: false },
    ],
    defined,
  );
}

export function oneOf(all: readonly Case<SymbolicValue>[], defined: Formula = TRUE): Symbolic {
  const cases = all.filter(({ when }) => when !== FALSE);
  if (cases.length > MOST_CASES) throw new TooComplex();
  if (!cases[0] || defined === FALSE) return FAILURE;
  return { defined, cases: cases.length === 1 ? [{ when: TRUE, value: cases[0].value }] : cases };
}

/** The value in a slot, where `structured` is what it gives if it has children. */
export function valueIn(slot: Slot, structured: SymbolicValue = { type: "children" }): Symbolic {
  return oneOf([
    ...slot.leaves,
    { when: slot.hasChildren, value: structured },
    { when: not(slot.exists), value: null },
  ]);
}

export function kindOf(value: SymbolicValue): string {
  return value === null ? "null" : typeof value === "boolean" ? "boolean" : value.type;
}

/** The condition for giving such a value, provided that it is defined. */
export function whenValue(
  logic: Logic,
  { cases }: Symbolic,
  isWanted: (value: SymbolicValue) => boolean,
): Formula {
  const wanted = cases.filter(({ value }) => isWanted(value));
  return wanted.length > 0 && wanted.length === cases.length
    ? TRUE
    : logic.any(wanted.map(({ when }) => when));
}

export function truthOf(logic: Logic, symbolic: Symbolic): Formula {
  return whenValue(logic, symbolic, (value) => value === true);
}

/** Goes on from each case of a value, and joins the results. */
export function branch(logic: Logic, from: Symbolic, next: (value: SymbolicValue) => Symbolic): Symbolic {
  const [only] = from.cases;
  if (only && from.cases.length === 1) {
    const result = next(only.value);
    return from.defined === TRUE ? result : oneOf(result.cases, logic.and(from.defined, result.defined));
  }
  const results = from.cases.map(({ when, value }) => ({ when, result: next(value) }));
  const live = results.filter(({ result }) => result.defined !== FALSE);
  const neverFails = results.every(({ result }) => result.defined === TRUE);
  const defined = logic.and(
    from.defined,
    neverFails ? TRUE : logic.any(live.map(({ when, result }) => logic.and(when, result.defined))),
  );
  if (live.length === 1 && live[0]) return oneOf(live[0].result.cases, defined);

  const cases = live.flatMap(({ when, result }) =>
    result.cases.map((inner) => ({ when: logic.and(when, inner.when), value: inner.value })),
  );
  const isTest = cases.length > 0 && cases.every(({ value }) => typeof value === "boolean");
  return isTest
    ? truthValue(logic.any(cases.filter(({ value }) => value).map(({ when }) => when)), defined)
    : oneOf(cases, defined);
}
