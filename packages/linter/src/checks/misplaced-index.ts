import {
  childNodes,
  depthOf,
  excerpt,
  type RuleNode,
  type RulesFile,
  spanOf,
  splitPath,
  subtreeOf,
} from "@rules-lint/language";
import type { Check } from "../check";
import { byPosition, Causes } from "../model/reports";
import { declaresChildren, entriesOf, fieldsIn, isClosed, mentionsField } from "../model/schema";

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
        const record = holder?.lineage.findLast(({ isWildcard }) => isWildcard) ?? holder;
        const list = record?.parent;
        if (!holder || !record || !list) continue;

        const keys = holder.lineage.slice(depthOf(record) + 1).map(({ key }) => key);
        const path = `"${excerpt([...keys, index.value].join("/"))}"`;
        const entries = entriesOf(node);
        byNode.add(node, {
          message: `"${excerpt(field)}" is a field of ${holder.path}, so this index on the children of ${node.path} finds nothing.`,
          help:
            list === node
              ? `Index the whole path: ${path}.`
              : `.indexOn belongs on the list that is queried. Move it to ${list.path}${keys.length > 0 ? `, as ${path}` : ""}${holder === node ? ". Or, if this is the list, move the rules on its fields down to a $wildcard" : ""}.`,
          span: spanOf(index),
          // Either the right place has the index too, or the entries may have a field of that name as well.
          isOftenDeliberate:
            list.indexes.some(({ value }) => value === [...keys, index.value].join("/")) ||
            (entries !== undefined && depthOf(list) > depthOf(entries) && hasRoomForFields(file, entries)),
        });
      }
    }
    return byNode;
  },
};

/** The node that has the field: the indexed node itself, its parent, or the nearest one that lies too deep. */
function holderOf(file: RulesFile, node: RuleNode, field: string): RuleNode | undefined {
  const entries = entriesOf(node);
  if (node.key === field && !entries) return node.parent;
  const hasField = entries
    ? node.children.has(field) && !declaresChildren(entries)
    : mentionsField(file, node, field);
  if (node.isWildcard && hasField) return node;
  return (entries ? [entries] : childNodes(node))
    .flatMap(subtreeOf)
    .filter((below) => mentionsField(file, below, field))
    .sort(byPosition)[0];
}

/** Whether a node is a record with plain fields that does not forbid further ones, not just a holder of lists. */
function hasRoomForFields(file: RulesFile, node: RuleNode): boolean {
  const fields = [...node.children.keys(), ...(fieldsIn(file).mentioned.get(node) ?? [])];
  return !isClosed(node) && fields.some((field) => !entriesOf(node.children.get(field)));
}
