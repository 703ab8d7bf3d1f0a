import { childNodes, memoized, type RuleNode, type RulesFile } from "@rules-lint/language";
import { declaresField, fieldsIn } from "./schema";
import { differInNumber, isSlipFor } from "./slips";

/** What a key that is looked up under a node may have been meant for. */
export interface Lookalikes {
  /** The node's fields that are spelt almost like the key. */
  readonly names: readonly string[];
  /** The node's children that have a field of that very name. */
  readonly homes: readonly RuleNode[];
}

// Every rule may look the same key up in the root, and the root may have thousands of children.
const knownUnder = memoized<RuleNode, Map<string, Lookalikes>>(() => new Map());

export function lookalikesOf(file: RulesFile, node: RuleNode, key: string): Lookalikes {
  const known = knownUnder(node);
  const lookalikes = known.get(key) ?? {
    names: [...node.children.keys(), ...(fieldsIn(file).declared.get(node) ?? [])].filter(
      (name) => name !== key && (isSlipFor(key, name) || differInNumber(key, name)),
    ),
    homes: childNodes(node).filter((child) => declaresField(file, child, key)),
  };
  known.set(key, lookalikes);
  return lookalikes;
}
