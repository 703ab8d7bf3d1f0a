import { allOf, noneOf } from "@rules-lint/engine";
import { locate, mentions, stepsOf } from "@rules-lint/language";
import type { Check } from "../check";
import { lookupsIn } from "../model/paths";
import { nameOf } from "../model/reports";
import { grantsIn } from "../model/syntax";

export const unlistableCollection: Check = {
  id: "unlistable-collection",
  severity: "info",
  summary: "The same users can read every entry, but not the list.",
  *run({ file, requests }) {
    for (const rule of grantsIn(file, "read")) {
      const { isWildcard, parent: list, key } = rule.node;
      if (!isWildcard || !list || list.children.size > 0 || mentions(rule.expression, "query", key)) continue;
      if (lookupsIn(rule).some(({ path }) => stepsOf(path).some(({ text }) => text === key))) continue;
      const request = requests.to(rule, "anyone", list);
      if (!requests.sometimes(request, allOf(request.passes(rule), noneOf(request.allowed(file))))) continue;
      yield {
        message: `Whoever can read one ${rule.node.path} can read them all, yet cannot read or query ${nameOf(list)}: rules are not filters.`,
        help: `If clients list it, move this .read up to ${nameOf(list)}. If the keys are meant to be secret, leave it.`,
        span: locate(rule),
        related: [{ message: "the list", span: list.keySpan }],
      };
    }
  },
};
