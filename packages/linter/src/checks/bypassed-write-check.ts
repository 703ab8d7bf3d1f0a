import { allOf, noneOf } from "@rules-lint/engine";
import { locate, mentions } from "@rules-lint/language";
import type { Check, Context } from "../check";
import { addsNothing, addsOnlyValueTests, bypassOf, passesButForValue } from "../model/cascade";
import { Causes, nameOf, noteOn } from "../model/reports";
import { grantsAbove, grantsIn, simpleTestsIn, type ValidRule } from "../model/syntax";
import { valueTestsIn } from "../model/validation";

export const bypassedWriteCheck: Check = {
  id: "bypassed-write-check",
  severity: "warning",
  summary: "A child's .write tests the new value, which a write at an ancestor skips.",
  run(context) {
    const byGrant = new Causes<ValidRule>("this is skipped too");
    for (const rule of grantsIn(context.file, "write")) {
      if (valueTestsIn(rule).length === 0) continue;
      // A rule that is narrower in who may write, too, is a shadowed-rule.
      const isShadowed = addsNothing(context, rule);
      for (const grant of grantsAbove(rule)) {
        if (isShadowed && !addsOnlyValueTests(context, rule, grant)) continue;
        const isOftenDeliberate = !isShadowed && isForFurtherUsers(context, rule, grant);
        const proof = (!isOftenDeliberate || context.options.strict) && bypassOf(context, rule, grant);
        if (!proof) continue;
        byGrant.add(grant, {
          message: `This test of the new value can be skipped: a write to ${nameOf(grant.node)} never consults a child's .write.`,
          help: "Move the tests on newData to .validate, which runs on everything that a write carries.",
          span: locate(rule),
          related: [noteOn(grant, "grants the write without it")],
          rules: [rule],
          proof,
          isOftenDeliberate,
        });
        break;
      }
    }
    return byGrant;
  },
};

/** Where the child sets out to let in further users, its test is meant for them, and the ancestor's may well be exempt. */
function isForFurtherUsers({ requests }: Context, rule: ValidRule, grant: ValidRule): boolean {
  const testsOnlyValue =
    !mentions(rule.expression, "auth") &&
    simpleTestsIn(rule.expression).every((test) => mentions(test, "newData"));
  if (testsOnlyValue) return false;
  const request = requests.all(rule);
  return !requests.never(request, allOf(request.passes(rule), noneOf(passesButForValue(request, grant))));
}
