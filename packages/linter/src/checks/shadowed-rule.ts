import {
  allOf,
  anyOf,
  changesValue,
  type Claim,
  creates,
  findsData,
  matters,
  noneOf,
  type SymbolicRequest,
} from "@rules-lint/engine";
import { depthOf, locate, mentions } from "@rules-lint/language";
import type { Check, Context } from "../check";
import {
  addsNothing,
  addsOnlyValueTests,
  bypassOf,
  describeGrant,
  repeatsGrant,
  withholdsNothing,
} from "../model/cascade";
import { Causes, nameOf, noteOn } from "../model/reports";
import { grantsAbove, grantsIn, type ValidRule } from "../model/syntax";

export const shadowedRule: Check = {
  id: "shadowed-rule",
  severity: "warning",
  summary: "A child's rule is narrower than what its ancestors grant, so it restricts nothing.",
  run(context) {
    const { file, requests } = context;
    const byGrant = new Causes<ValidRule>("this restricts nothing either");
    for (const rule of grantsIn(file)) {
      if (repeatsGrant(rule) || !addsNothing(context, rule) || withholdsNothing(context, rule)) continue;
      // A rule that can never pass is broken in itself, and the check that says how is the one to speak.
      if (requests.never(requests.all(rule), requests.all(rule).passes(rule))) continue;
      const ancestors = grantsAbove(rule);
      // Validation in the wrong place has a remedy of its own, which bypassed-write-check gives.
      if (
        ancestors.some((grant) => addsOnlyValueTests(context, rule, grant) && bypassOf(context, rule, grant))
      )
        continue;

      const request = requests.to(rule);
      const covering =
        ancestors.length > 1 ? ancestors.filter((grant) => addsNothing(context, rule, [grant])) : [];
      for (const grant of new Set([...covering, ...ancestors])) {
        const claim = allOf(
          request.passes(grant),
          noneOf(request.passes(rule)),
          request.allowed(file),
          matters(request),
        );
        const proof = requests.proof(
          request,
          claim,
          ...(rule.kind === "write" ? everyday(request, grant) : []),
        );
        if (!proof) continue;
        byGrant.add(grant, {
          message: `This rule restricts nothing: ${describeGrant(context, grant)}.`,
          help: `A child cannot take back a grant. Remove or narrow the .${rule.kind} on ${nameOf(grant.node)}${rule.kind === "write" ? ", or move this test to .validate, which stops all but deletes" : ""}.`,
          span: locate(rule),
          related: [noteOn(grant, "grants everything below")],
          rules: [rule],
          proof,
          isUnnecessary: true,
          isOftenDeliberate: differsOnlyOnCreation(context, rule),
        });
        break;
      }
    }
    return byGrant;
  },
};

/** A convincing write changes something, and is not let in merely because the grant's record is yet to be made. */
function everyday(request: SymbolicRequest, grant: ValidRule): Claim[] {
  const changes = anyOf(creates(request), changesValue(request));
  return mentions(grant.expression, "data", "root")
    ? [findsData(request, depthOf(grant.node)), changes]
    : [changes];
}

/** The rule is for a record that exists, such as one with an owner, and all that it misses is the record's creation. */
function differsOnlyOnCreation({ requests }: Context, rule: ValidRule): boolean {
  const request = requests.all(rule);
  return grantsAbove(rule).every((grant) => {
    const exists = findsData(request, depthOf(grant.node));
    return (
      rule.kind === "write" &&
      mentions(grant.expression, "data") &&
      requests.never(request, allOf(request.passes(rule), noneOf(exists))) &&
      requests.never(request, allOf(request.passes(grant), noneOf(request.passes(rule)), exists))
    );
  });
}
