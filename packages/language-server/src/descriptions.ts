import { type Builtin, type Claim, excerpt, type RuleNode } from "@rules-lint/language";
import type { Block } from "./markup";

/** What each key with a dot is for. */
export const RULE_KEY_HELP: ReadonlyMap<string, string> = new Map([
  [".read", "Who may read this node and everything below it. A rule further down cannot take that back."],
  [".write", "Who may write this node and everything below it. A rule further down cannot take that back."],
  [".validate", "What a written value must satisfy. It grants nothing, and does not run on a delete."],
  [".indexOn", "The fields by which queries order this node's children."],
]);

export function describeBuiltin({ help, pitfall }: Builtin): Block[] {
  return pitfall ? [help, `Beware: ${pitfall}`] : [help];
}

export function describeClaim({ help, values }: Claim): Block[] {
  return values ? [help, `Usually one of: ${values.join(", ")}.`] : [help];
}

export function describeWildcard({ path }: RuleNode): Block[] {
  return [
    `The key that ${excerpt(path, 120)} matched.`,
    "Beware: It is a string even when it spells a number.",
  ];
}
