import { partsOf, subtreeOf, wildcardNamed, RULE_KINDS } from "@rules-lint/language";
import type { Check } from "../check";
import { noteOn } from "../model/reports";
import { isValid } from "../model/syntax";

export const shadowedWildcard: Check = {
  id: "shadowed-wildcard",
  severity: "warning",
  summary: "A $name is used again below itself, and then read.",
  *run({ file }) {
    for (const node of file.nodes) {
      const outer = node.isWildcard && node.parent && wildcardNamed(node.parent, node.key);
      if (!outer) continue;
      const rules = subtreeOf(node)
        .filter((below) => wildcardNamed(below, node.key) === node)
        .flatMap((below) => RULE_KINDS.map((kind) => below[kind]));
      const uses = rules.filter(isValid).flatMap((rule) =>
        partsOf(rule.expression)
          .filter((part) => part.type === "variable" && part.name === node.key)
          .map((part) => noteOn(rule, "reads the inner one", part)),
      );
      if (uses.length === 0) continue;
      yield {
        message: `This ${node.key} hides the one at ${outer.path}, so the rules below cannot see the outer key.`,
        help: "Rename one of them, and check which of the two each rule means.",
        span: node.keySpan,
        related: [{ message: "the outer one", span: outer.keySpan }, ...uses],
      };
    }
  },
};
