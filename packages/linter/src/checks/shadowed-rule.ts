import { allOf, matters, noneOf } from "@rules-lint/engine";
import { locate } from "@rules-lint/language";
import type { Check } from "../check";
import { addsNothing, audienceOf, withholdsNothing } from "../model/cascade";
import { Causes, noteOn } from "../model/reports";
import { grantsAbove, grantsIn, type ValidRule } from "../model/syntax";

export const shadowedRule: Check = {
  id: "shadowed-rule",
  severity: "warning",
  summary: "A child's rule is narrower than what its ancestors grant, so it restricts nothing.",
  run(context) {
    const { file, requests } = context;
    const byGrant = new Causes<ValidRule>("this restricts nothing either");
    for (const rule of grantsIn(file)) {
      if (!addsNothing(context, rule) || withholdsNothing(context, rule)) continue;
      // A rule that can never pass is broken in itself, and the check that says how is the one to speak.
      if (requests.never(requests.all(rule), requests.all(rule).passes(rule))) continue;

      const request = requests.to(rule);
      const ancestors = grantsAbove(rule);
      const covering = ancestors.filter((grant) => addsNothing(context, rule, [grant]));
      for (const grant of new Set([...covering, ...ancestors])) {
        const claim = allOf(
          request.passes(grant),
          noneOf(request.passes(rule)),
          request.allowed(file),
          matters(request),
        );
        const proof = requests.proof(request, claim);
        if (!proof) continue;
        const audience = audienceOf(context, grant);
        const granted = audience
          ? `lets ${audience} ${rule.kind} here`
          : `grants the ${rule.kind}s that it refuses`;
        byGrant.add(grant, {
          message: `This rule restricts nothing: ${grant.node.path} already ${granted}.`,
          help: `A child cannot take back a grant. Remove or narrow the .${rule.kind} on ${grant.node.path}${rule.kind === "write" ? ", or move this test to .validate" : ""}.`,
          span: locate(rule),
          related: [noteOn(grant, "grants everything below")],
          rules: [rule],
          proof,
          isUnnecessary: true,
        });
        break;
      }
    }
    return byGrant;
  },
};
