import { childNodes, excerpt, type RuleNode, type RulesFile, spanOf, splitPath } from "@rules-lint/language";
import type { Check } from "../check";
import { Causes } from "../model/reports";
import { entriesOf, mentionsField } from "../model/schema";

export const misplacedIndex: Check = {
  id: "misplaced-index",
  severity: "warning",
  summary: ".indexOn names a field that the rules declare at another level.",
  run({ file }) {
    const byNode = new Causes<RuleNode>("so is this");
    for (const node of file.nodes) {
      for (const index of node.indexes) {
        const [field] = splitPath(index.value);
        if (field === undefined || childNodes(node).some((entry) => mentionsField(file, entry, field)))
          continue;
        const holder = holderOf(file, node, field);
        const list = holder?.parent;
        if (!holder || !list) continue;
        const isNested = !holder.isWildcard && list.parent === node;
        byNode.add(node, {
          message: `"${excerpt(field)}" is a field of ${holder.path}, so this index on the children of ${node.path} finds nothing.`,
          help: isNested
            ? `Index the whole path: "${holder.key}/${excerpt(index.value)}".`
            : `.indexOn belongs on the list that is queried. Move it to ${list.path}.`,
          span: spanOf(index),
          // The right place has the index too, so no query is the slower for this one.
          isOftenDeliberate: list.indexes.some(({ value }) => value === index.value),
        });
      }
    }
    return byNode;
  },
};

/** The record that has the field: the indexed node itself, or one that lies a level too deep. */
function holderOf(file: RulesFile, node: RuleNode, field: string): RuleNode | undefined {
  const entries = entriesOf(node);
  if (node.isWildcard && !entries && mentionsField(file, node, field)) return node;
  const lists = entries ? [entries] : [...node.children.values()];
  // Entries may well have a field of the same name as their own children, unless they hold nothing else.
  const deeper = lists.flatMap((list) =>
    list.children.size === 0
      ? (entriesOf(list) ?? [])
      : list === entries && !entriesOf(list) && list.wildcard
        ? [...list.children.values()]
        : [],
  );
  return deeper.find((record) => mentionsField(file, record, field));
}
