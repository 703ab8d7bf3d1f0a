import { leavesData, placeOf } from "@rules-lint/engine";
import { type Rule, type RuleNode, stepsOf } from "@rules-lint/language";
import type { Check } from "../check";
import { canStore } from "../model/cascade";
import { inPositionOrder, noteOn } from "../model/reports";
import { isValid } from "../model/syntax";
import { valueTestsIn } from "../model/validation";

export const openSchema: Check = {
  id: "open-schema",
  severity: "info",
  summary: "A node validates named fields, and takes any other key unchecked.",
  *run(context) {
    for (const node of context.file.nodes) {
      const rules = node.wildcard || !node.parent ? [] : rulesNamingFields(node);
      if (rules.length === 0) continue;
      const otherKey = [...placeOf(node), { key: "$other", except: [...node.children.keys()] }];
      if (!canStore(context, otherKey, (request) => leavesData(request, otherKey.length))) continue;
      yield {
        message: `${node.path} validates the fields that it names, but takes anything under any other key.`,
        help: 'Give each field a .validate of its own, and add "$other": { ".validate": false }.',
        span: node.keySpan,
        related: rules.slice(0, 2).map((rule) => noteOn(rule, "covers only what it names")),
      };
    }
  },
};

function rulesNamingFields(node: RuleNode): Rule[] {
  const { validate, children, lineage } = node;
  const namesFields =
    isValid(validate) &&
    valueTestsIn(validate).some(({ path }) => stepsOf(path)[lineage.length - 1]?.type === "key");
  const ofFields = inPositionOrder([...children.values()].flatMap((child) => child.validate ?? []));
  return namesFields ? [validate, ...ofFields] : ofFields;
}
