import { childNodes, memoized, type RuleNode, type RulesFile, stepsOf } from "@rules-lint/language";
import { lookupsIn } from "./paths";
import { isLiterally, validRules } from "./syntax";

/** Whether `"$other": { ".validate": false }` forbids every key that the node does not name. */
export function isClosed(node: RuleNode): boolean {
  return isLiterally(node.wildcard?.validate, false);
}

/** The node of a collection's entries: a wildcard that does not merely forbid other keys. */
export function entriesOf(node: RuleNode | undefined): RuleNode | undefined {
  return node && !isClosed(node) ? node.wildcard : undefined;
}

/** Whether the node has rules for children that may be stored. */
export function declaresChildren(node: RuleNode | undefined): boolean {
  return node !== undefined && childNodes(node).some((child) => !isLiterally(child.validate, false));
}

/** The fields that the file speaks of under each node, besides those that it gives rules of their own. */
export interface Fields {
  /** Required or typed by a rule, as with `newData.hasChildren([…])`. */
  readonly declared: ReadonlyMap<RuleNode, ReadonlySet<string>>;
  /** Looked at by any rule. */
  readonly mentioned: ReadonlyMap<RuleNode, ReadonlySet<string>>;
}

export const fieldsIn = memoized((file: RulesFile): Fields => {
  const [declared, mentioned] = [new Map<RuleNode, Set<string>>(), new Map<RuleNode, Set<string>>()];
  for (const { path, method } of validRules(file).flatMap(lookupsIn)) {
    const declares = path.isNew && /^(?:is|hasChild)/.test(method);
    for (const { type, text, previous, span } of stepsOf(path)) {
      const owner = previous ? previous.node : file.root;
      if (!owner || !span || type !== "key") continue;
      for (const fields of declares ? [declared, mentioned] : [mentioned])
        fields.set(owner, (fields.get(owner) ?? new Set<string>()).add(text));
    }
  }
  return { declared, mentioned };
});

export function declaresField(file: RulesFile, node: RuleNode | undefined, key: string): boolean {
  return (
    node !== undefined && (node.children.has(key) || fieldsIn(file).declared.get(node)?.has(key) === true)
  );
}

export function mentionsField(file: RulesFile, node: RuleNode | undefined, key: string): boolean {
  return (
    node !== undefined && (node.children.has(key) || fieldsIn(file).mentioned.get(node)?.has(key) === true)
  );
}
