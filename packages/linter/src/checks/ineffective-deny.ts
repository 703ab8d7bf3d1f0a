import { allOf, changesValue, isStranger, matters } from "@rules-lint/engine";
import { locate } from "@rules-lint/language";
import type { Check, Context } from "../check";
import { describeGrant } from "../model/cascade";
import { Causes, nameOf, noteOn } from "../model/reports";
import { grantsAbove, isLiterally, validRules, type ValidRule } from "../model/syntax";

export const ineffectiveDeny: Check = {
  id: "ineffective-deny",
  severity: "warning",
  summary: "A false .read or .write sits under an ancestor that can grant.",
  run(context) {
    const { file, requests, solver } = context;
    const byGrant = new Causes<ValidRule>("this denies nothing either");
    for (const rule of validRules(file)) {
      if (rule.kind === "validate" || !isLiterally(rule, false)) continue;
      const request = requests.to(rule);
      for (const grant of grantsAbove(rule)) {
        const claim = allOf(request.passes(grant), request.allowed(file), matters(request), solver.conforms);
        const proof = requests.proof(
          request,
          claim,
          ...(rule.kind === "write" ? [changesValue(request)] : []),
        );
        if (!proof) continue;
        byGrant.add(grant, {
          message: `This false denies nothing: ${describeGrant(context, grant)}.`,
          help:
            rule.kind === "write"
              ? `A child cannot take back a grant. Move the .write from ${nameOf(grant.node)} down to the children that need it, or protect this one with .validate, which stops all but deletes.`
              : `A child cannot take back a grant. Move the .read from ${nameOf(grant.node)} down to the children that need it, or keep this data elsewhere.`,
          span: locate(rule),
          related: [noteOn(grant, "grants everything below")],
          rules: [rule],
          proof,
          isUnnecessary: true,
          isOftenDeliberate: isMasterKey(context, grant),
        });
        break;
      }
    }
    return byGrant;
  },
};

/** A grant at the root that takes a role is meant to reach everything, and a false below it is for everyone else. */
function isMasterKey({ requests }: Context, grant: ValidRule): boolean {
  if (grant.node.parent) return false;
  const request = requests.all(grant, "newcomer");
  return requests.never(request, allOf(request.passes(grant), isStranger(request)));
}
