import { type Formula, not } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { DerivedText, Text, Universal } from "../logic/terms";
import { type Cell, isPriority, type Tree } from "../world/cell";
import type { Location } from "../world/location";
import { alike } from "../world/slot";
import type { Facts } from "./facts";

/**
 * Truths that the assignment may have overlooked. Each holds in every real request, so adding one can
 * never make a possible goal look impossible. There are too many to state up front.
 */
export function lemmasFor(facts: Facts): Formula[] {
  const existing = facts.existingCells;
  return [
    ...sameCells(facts),
    ...sameResults(facts),
    ...everyChild(facts, existing),
    ...everyCell(facts, existing),
  ];
}

function allEqual(logic: Logic, a: readonly Text[], b: readonly Text[]): Formula {
  return logic.all(a.map((text, i) => logic.equal(text, b[i] ?? text)));
}

/** Paths with equal keys lead to the same data. */
function* sameCells(facts: Facts): Iterable<Formula> {
  const { logic } = facts;
  const firstAt = new Map<Tree, Map<Location, Cell>>();
  for (const cell of facts.cells) {
    const cells = firstAt.get(cell.tree) ?? new Map<Location, Cell>();
    firstAt.set(cell.tree, cells);
    const location = facts.canonical(cell.location);
    const twin = cells.get(location);
    if (twin)
      yield logic.or(alike(logic, twin, cell), not(allEqual(logic, twin.location.keys, cell.location.keys)));
    else cells.set(location, cell);
  }
}

/** Equal operands give equal results, and known operands a known one. */
function* sameResults(facts: Facts): Iterable<Formula> {
  const { logic } = facts;
  const firstWith = new Map<string, DerivedText>();
  for (const text of facts.texts) {
    if (text.type !== "derived" || text.number) continue;
    const classes = text.operands.map((operand) => facts.classOf(operand));
    const known = classes.flatMap(({ value }) => (value === undefined ? [] : [logic.literal(value)]));
    if (known.length === classes.length) {
      yield logic.implies(
        allEqual(logic, text.operands, known),
        logic.equal(text, logic.derive(text.operation, known, text.compute)),
      );
    }
    const signature = `${text.operation}(${classes.map(({ members }) => members[0]?.id).join()})`;
    const twin = firstWith.get(signature);
    if (twin) yield logic.implies(allEqual(logic, text.operands, twin.operands), logic.equal(text, twin));
    else firstWith.set(signature, text);
  }
}

/** The cells that have children, none of which the assignment mentions. */
function childlessIn(facts: Facts, existing: readonly Cell[]): Cell[] {
  const standIn = ({ tree, location }: Cell): Cell => tree.at(facts.canonical(location));
  const parents = new Set(
    existing.flatMap(({ parent, location }) =>
      parent && !isPriority(location.key) ? [standIn(parent)] : [],
    ),
  );
  return existing.filter((cell) => facts.holds(cell.hasChildren) && !parents.has(standIn(cell)));
}

/** What holds for every child holds for each that exists, and a node with children has at least one. */
function* everyChild(facts: Facts, existing: readonly Cell[]): Iterable<Formula> {
  const { logic } = facts;
  const universalsAt = new Map<Location, Universal[]>();
  for (const text of facts.texts) {
    if (text.type !== "variable" || !text.universal) continue;
    const location = facts.canonical(text.universal.location);
    universalsAt.set(location, [...(universalsAt.get(location) ?? []), text.universal]);
  }
  if (universalsAt.size === 0) return;

  for (const { parent, location } of existing) {
    const { key } = location;
    if (!parent || !key || isPriority(key)) continue;
    for (const universal of universalsAt.get(facts.canonical(parent.location)) ?? []) {
      const isCounterexample = key.type === "variable" && key.universal === universal;
      if (isCounterexample) continue;
      const name = `instance(${universal.holds},${key.id})`;
      yield logic.once(name, () =>
        logic.or(universal.body(key), not(logic.and(universal.holds, logic.isKey(key)))),
      );
    }
  }
  for (const cell of childlessIn(facts, existing)) {
    if (universalsAt.has(facts.canonical(cell.location)))
      yield logic.or(someChild(cell).exists, not(cell.hasChildren));
  }
}

/** Stands for one of the children of a cell that has any. */
export function someChild({ tree, location, hasChildren }: Cell, role = ""): Cell {
  const key = tree.logic.once(`someKey(${hasChildren})`, () => tree.logic.text({ isKey: true, role }));
  return tree.at(location.child(key));
}

function* everyCell(facts: Facts, existing: readonly Cell[]): Iterable<Formula> {
  const { logic } = facts;
  for (const { atom, isTrue, literal } of facts.of("everyCell")) {
    if (!isTrue) continue;
    for (const cell of existing) {
      yield logic.once(`everyCell(${literal},${cell.exists})`, () =>
        logic.or(atom.body(cell), not(logic.and(literal, cell.exists))),
      );
    }
  }
}

/** Children to give to cells that still have none. They come last, since other lemmas often bring one. */
export function fillersFor(facts: Facts): Formula[] {
  const { logic } = facts;
  return facts
    .of("everyCell")
    .flatMap(({ atom: { someChildOf }, isTrue, literal }) =>
      isTrue && someChildOf
        ? childlessIn(facts, facts.existingCells).map((cell) =>
            logic.or(someChildOf(cell), not(logic.and(literal, cell.hasChildren))),
          )
        : [],
    );
}
