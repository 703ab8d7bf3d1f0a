import { ORDERINGS } from "../../evaluator/query";
import type { Json, Query } from "../../request";
import { FALSE, type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import { type Cell, type Shape, Tree } from "./cell";
import { Location } from "./location";
import { type Case, chooseSlot, holdSameLeaf, type Leaf, type Slot } from "./slot";

const LIMIT: Shape = { kinds: ["number"], number: { isInteger: true, least: 1 } };
const FLAG: Shape = { kinds: ["boolean"] };
const BOUND: Shape = { kinds: ["string", "number", "boolean"] };
const SHAPES = new Map(
  Object.entries<Shape>({
    orderByChild: { kinds: ["string"] },
    orderByKey: FLAG,
    orderByValue: FLAG,
    limitToFirst: LIMIT,
    limitToLast: LIMIT,
  }),
);

/** The query of a read. A field that yields to another, as a second ordering does, counts only without it. */
export class SymbolicQuery {
  readonly root: Cell;

  constructor(
    private readonly logic: Logic,
    isPossible: boolean,
  ) {
    const shapeAt = ({ key }: Location): Shape => {
      if (!key) return { kinds: isPossible ? ["object"] : [], isRequired: true };
      return (key.type === "literal" ? SHAPES.get(key.value) : undefined) ?? BOUND;
    };
    this.root = new Tree(logic, shapeAt).at(new Location());
  }

  member(name: string): Slot {
    const { logic } = this;
    const byChild = this.field("orderByChild");
    const byKey = logic.and(this.field("orderByKey").exists, not(byChild.exists));
    const byValue = logic.all([this.field("orderByValue").exists, not(byKey), not(byChild.exists)]);
    const byPriority = not(logic.any([byChild.exists, byKey, byValue]));
    const ordering = (when: Formula, value: string): Case<Leaf> => ({
      when,
      value: { type: "string", text: logic.literal(value) },
    });
    const flag = (truth: Formula): Slot =>
      leafSlot([
        { when: truth, value: true },
        { when: not(truth), value: false },
      ]);
    switch (name) {
      case "orderByKey":
        return flag(byKey);
      case "orderByValue":
        return flag(byValue);
      case "orderByPriority":
        return flag(byPriority);
      case "orderBy":
        return leafSlot([
          ...byChild.leaves,
          ordering(byKey, ORDERINGS.OrderByKey),
          ordering(byValue, ORDERINGS.OrderByValue),
          ordering(byPriority, ORDERINGS.OrderByPriority),
        ]);
      case "equalTo":
        return chooseSlot(logic, [
          {
            when: holdSameLeaf(logic, this.field("startAt"), this.field("endAt")),
            value: this.field("startAt"),
          },
        ]);
      case "limitToLast":
        return chooseSlot(logic, [{ when: not(this.field("limitToFirst").exists), value: this.field(name) }]);
      default:
        return this.field(name);
    }
  }

  private field(name: string): Cell {
    return this.root.tree.at(this.root.location.child(this.logic.literal(name)));
  }
}

function leafSlot(leaves: Case<Leaf>[]): Slot {
  return { exists: TRUE, hasChildren: FALSE, leaves };
}

/** The query that a client would send for the fields of a `SymbolicQuery`. */
export function queryFromFields(fields: Json): Query | undefined {
  const { orderByChild, orderByKey, orderByValue, startAt, endAt, limitToFirst, limitToLast, ...rest } =
    (fields ?? {}) as Query;
  const limit = limitToFirst === undefined ? limitToLast !== undefined && { limitToLast } : { limitToFirst };
  const ordering =
    orderByChild !== undefined
      ? { orderByChild }
      : orderByKey !== undefined
        ? { orderByKey: true }
        : orderByValue !== undefined
          ? { orderByValue: true }
          : limit && { orderByPriority: true };
  const bounds = startAt === endAt ? { equalTo: startAt } : { startAt, endAt };
  const entries = Object.entries({ ...ordering, ...bounds, ...rest, ...limit }).filter(
    ([, value]) => value !== undefined,
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
