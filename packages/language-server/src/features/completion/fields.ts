import {
  encloses,
  type Expression,
  isCallOf,
  isValidKey,
  locate,
  memberNames,
  partsOf,
  pathArguments,
  pointAt,
  resolveSnapshot,
  type Rule,
  RULE_KINDS,
  type RuleNode,
  splitPath,
} from "@rules-lint/language";

/**
 * The keys that a node is known to have: its declared children, then those that its rules ask for and its
 * parent indexes. What is being typed at `offset` is no evidence.
 */
export function fieldsOf(node: RuleNode, offset: number): string[] {
  const declared = [...node.children.keys()];
  const indexed = (node.isWildcard ? (node.parent?.indexes ?? []) : [])
    .filter((index) => !encloses(index, pointAt(offset)))
    .map(({ value }) => value);
  const asked = RULE_KINDS.flatMap((kind) => node[kind] ?? []).flatMap((rule) =>
    textsOf(rule, offset, (part) => ownPathArguments(rule, part)),
  );
  const mentioned = [...asked, ...indexed].flatMap((path) => splitPath(path).slice(0, 1));
  return [...new Set([...declared, ...mentioned])].filter(isValidKey);
}

/** The paths by which a query could order the node's children. */
export function orderingsOf(node: RuleNode, offset: number): string[] {
  const queried = node.read ? textsOf(node.read, offset, comparedWithOrdering) : [];
  const entries = node.wildcard ? [node.wildcard] : [...node.children.values()];
  return [...new Set([...entries.flatMap((entry) => leafPaths(entry, offset)), ...queried])];
}

function leafPaths(node: RuleNode, offset: number): string[] {
  return fieldsOf(node, offset).flatMap((field) => {
    const child = node.children.get(field);
    const below = child ? leafPaths(child, offset) : [];
    return below.length > 0 ? below.map((path) => `${field}/${path}`) : [field];
  });
}

/** The string literals among what `pick` takes from each part of a rule. */
function textsOf(rule: Rule, offset: number, pick: (part: Expression) => readonly Expression[]): string[] {
  return (rule.expression ? partsOf(rule.expression) : [])
    .flatMap(pick)
    .filter((part) => !encloses(locate(rule, part), pointAt(offset)))
    .flatMap((part) => (part.type === "literal" && typeof part.value === "string" ? [part.value] : []));
}

/** The arguments that name children of the rule's own node. */
function ownPathArguments(rule: Rule, part: Expression): readonly Expression[] {
  if (!isCallOf(part, "child", "hasChild", "hasChildren")) return [];
  return resolveSnapshot(rule, part.left.left)?.node === rule.node ? pathArguments(part) : [];
}

function comparedWithOrdering(part: Expression): readonly Expression[] {
  const sides = part.type === "binary" ? [part.left, part.right] : [];
  return sides.some((side) => memberNames(side)?.join(".") === "query.orderByChild") ? sides : [];
}
