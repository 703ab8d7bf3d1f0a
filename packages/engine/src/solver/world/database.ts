import { FALSE, type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { Text } from "../logic/terms";
import { isPriority, Tree } from "./cell";
import type { Location } from "./location";
import { type Case, chooseSlot, restrict, type Slot } from "./slot";

export interface Database {
  readonly id: number;
  at(location: Location): Slot;
}

/** Whether `body` holds for the key of every child that a location has. See `Universal`. */
export function forEveryChild(
  logic: Logic,
  location: Location,
  role: string,
  body: (key: Text) => Formula,
): Formula {
  const counterexample = logic.text({ isKey: true, role });
  const holds = body(counterexample);
  counterexample.universal = { location, holds, body };
  return holds;
}

/** The database as it would be after one location is written. */
export class WrittenDatabase implements Database {
  readonly id: number;
  private readonly slots = new Map<Location, Slot>();
  /** Answers for paths that cannot be followed. It can hold anything, so nothing false is ever proved. */
  private readonly elsewhere: Tree;

  constructor(
    private readonly logic: Logic,
    private readonly before: Database,
    private readonly target: Location,
    /** Holds the written value, at `target`. */
    private readonly written: Tree,
  ) {
    this.id = logic.newId();
    this.elsewhere = new Tree(logic);
  }

  at(location: Location): Slot {
    let slot = this.slots.get(location);
    if (!slot) this.slots.set(location, (slot = this.find(location)));
    return slot;
  }

  /** Follows the path for as long as it may be the target's. Where it turns off, the old data is unchanged. */
  private find(location: Location): Slot {
    const { logic, target } = this;
    if (location.root !== target.root) return this.elsewhere.at(location);
    const depth = target.keys.length;
    const cases: Case<Slot>[] = [];
    let isOnTarget = TRUE;
    for (const [i, key] of location.keys.slice(0, depth).entries()) {
      const targetKey = target.keys[i] as Text;
      if (key === targetKey) continue;
      const isPlain = key.type === "literal" ? TRUE : logic.isKey(key);
      const isKept = isPriority(key) ? this.at(target.ancestorAt(i)).exists : isPlain;
      const isSame = logic.equal(key, targetKey);
      cases.push({ when: logic.all([isOnTarget, not(isSame), isKept]), value: this.before.at(location) });
      if (isPlain !== TRUE)
        cases.push({
          when: logic.all([isOnTarget, not(isSame), not(isPlain)]),
          value: this.elsewhere.at(location),
        });
      isOnTarget = logic.and(isOnTarget, isSame);
      if (isOnTarget === FALSE) return chooseSlot(logic, cases);
    }
    const { length } = location.keys;
    const ancestor = target.ancestorAt(length);
    const value =
      length >= depth
        ? this.written.at(target.descend(location.keys.slice(depth)))
        : ancestor === location
          ? this.merged(ancestor)
          : this.at(ancestor);
    return chooseSlot(logic, [{ when: isOnTarget, value }, ...cases]);
  }

  /** An ancestor of the target has children if the written one is there or another remains. */
  private merged(ancestor: Location): Slot {
    const { logic, before } = this;
    const next = this.target.ancestorAt(ancestor.keys.length + 1);
    const hasNext = this.at(next).exists;
    const hasNoOther = forEveryChild(logic, ancestor, "other", (key) =>
      logic.or(not(before.at(ancestor.child(key)).exists), logic.equal(key, next.key as Text)),
    );
    const old = before.at(ancestor);
    const hasChildren = logic.or(hasNext, not(hasNoOther));
    const staysLeaf = logic.and(old.exists, not(old.hasChildren));
    return {
      exists: logic.or(hasChildren, staysLeaf),
      hasChildren,
      leaves: restrict(logic, not(hasNext), old.leaves),
    };
  }
}
