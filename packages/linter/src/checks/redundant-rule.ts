import { locate } from "@rules-lint/language";
import type { Check } from "../check";
import { addsNothing, withholdsNothing } from "../model/cascade";
import { Causes, nameOf, noteOn } from "../model/reports";
import { grantsAbove, grantsIn, type ValidRule } from "../model/syntax";

export const redundantRule: Check = {
  id: "redundant-rule",
  severity: "info",
  summary: "A rule repeats what an ancestor grants.",
  run(context) {
    const byGrant = new Causes<ValidRule>("this repeats it too");
    for (const rule of grantsIn(context.file)) {
      if (!addsNothing(context, rule) || !withholdsNothing(context, rule)) continue;
      const ancestors = grantsAbove(rule);
      const grant =
        ancestors.find((ancestor) => addsNothing(context, rule, [ancestor])) ?? ancestors[0] ?? rule;
      byGrant.add(grant, {
        message: `This rule repeats what ${nameOf(grant.node)} already grants.`,
        help: "Remove it: a grant covers everything below it, and tightening this copy would change nothing.",
        span: locate(rule),
        related: [noteOn(grant, "grants everything below")],
        rules: [rule],
        isUnnecessary: true,
      });
    }
    return byGrant;
  },
};
