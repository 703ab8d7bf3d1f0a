import { childFor, childNodes, type RuleNode, type RulesFile } from "@rules-lint/language";
import { type Formula, not, TRUE } from "./logic/circuit";
import { isNamed } from "./rules/rulebook";
import { Translation } from "./rules/translation";
import { someChild } from "./theory/lemmas";
import { type Cell, isPriority, Tree } from "./world/cell";
import { User } from "./world/user";
import type { World } from "./world/world";

/**
 * Says that what is stored once passed the file's own `.validate`s, and has the children that the file
 * declares. The console and admin code can store anything, so this is likely rather than certain.
 */
export function conformity(world: World, { root }: RulesFile): Formula {
  const { logic } = world;
  const forItsNode =
    (demand: (node: RuleNode, cell: Cell) => Formula) =>
    (cell: Cell): Formula => {
      if (cell.tree !== world.stored || cell.location.root !== world.top) return TRUE;
      let node = root;
      let applies = TRUE;
      for (const key of cell.location.keys) {
        if (!node || isPriority(key)) return TRUE;
        if (key.type !== "literal")
          applies = logic.all([applies, logic.isKey(key), not(isNamed(logic, node, key))]);
        node = key.type === "literal" ? childFor(node, key.value) : node.wildcard;
      }
      return node ? logic.or(demand(node, cell), not(applies)) : TRUE;
    };
  const fits = (node: RuleNode, cell: Cell): Formula => {
    if (node.validate) return oncePassed(world, node, cell);
    return !node.parent || childNodes(node).some(({ validate }) => validate?.source !== "false")
      ? cell.hasChildren
      : TRUE;
  };
  return logic.once(`conforms(${root && world.wordings.schemaOf(root)})`, () =>
    logic.atom({ type: "everyCell", body: forItsNode(fits), someChildOf: forItsNode(hasDeclaredChild) }),
  );
}

/** Somebody wrote it at some time, into a database of which nothing is known. */
function oncePassed(world: World, { validate }: RuleNode, { location }: Cell): Formula {
  if (!validate?.isValid) return TRUE;
  const { logic, dialect, top, stored: after, noQuery: query } = world;
  const wording = world.wordings.of(validate);
  return logic.once(`passed(${wording.id},${location.name})`, () => {
    const user = new User(logic, dialect, "anyone", "author");
    const situation = {
      logic,
      dialect,
      top,
      user,
      now: logic.number(),
      query,
      before: new Tree(logic),
      after,
    };
    return new Translation(situation, wording, location).passes;
  });
}

/** A node with a wildcard declares every child that it can have, and that child must conform in turn. */
function hasDeclaredChild({ children, wildcard }: RuleNode, cell: Cell): Formula {
  const { tree, location } = cell;
  if (!wildcard) return TRUE;
  const named = [...children.keys()]
    .sort()
    .map((key) => tree.at(location.child(tree.logic.literal(key))).exists);
  return tree.logic.any([...named, someChild(cell, wildcard.key).exists]);
}
