import { allOf, changesValue, leavesData, noneOf } from "@rules-lint/engine";
import { depthOf, type Expression, locate } from "@rules-lint/language";
import type { Check, Context } from "../check";
import type { Proof } from "../model/requests";
import { lookupsIn } from "../model/paths";
import { Causes, noteOn } from "../model/reports";
import { grantsAbove, grantsIn, mentions, type ValidRule } from "../model/syntax";
import { passesOverruled } from "../model/tests";

const testsNewValue = (test: Expression): boolean => mentions(test, "newData");

export const bypassedWriteCheck: Check = {
  id: "bypassed-write-check",
  severity: "warning",
  summary: "A child's .write tests the new value, which a write at an ancestor skips.",
  yieldsTo: ["shadowed-rule"],
  run(context) {
    const { file, requests, options } = context;
    const byGrant = new Causes<ValidRule>("this is skipped too");
    for (const rule of grantsIn(file, "write")) {
      if (!lookupsIn(rule).some(({ path, method }) => path.isNew && method !== "exists")) continue;
      for (const grant of grantsAbove(rule)) {
        // Where the child lets in further users, its test is meant for them, and the ancestor's may well be exempt.
        const all = requests.all(rule);
        const isOftenDeliberate = !requests.never(
          all,
          allOf(all.passes(rule), noneOf(passesOverruled(all, grant, "for", testsNewValue))),
        );
        const proof = (!isOftenDeliberate || options.strict) && bypass(context, rule, grant);
        if (!proof) continue;
        byGrant.add(grant, {
          message: `This test of the new value can be skipped: a write at ${grant.node.path} never consults a child's .write.`,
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

/** A write at the ancestor that stores a value which the child's rule refuses, for the value alone. */
function bypass({ file, requests }: Context, rule: ValidRule, grant: ValidRule): Proof | undefined {
  const request = requests.to(rule, "anyone", grant.node);
  const depth = depthOf(rule.node);
  const isRefusedForItsValue = allOf(
    noneOf(request.passes(rule)),
    passesOverruled(request, rule, "for", testsNewValue),
  );
  const claim = allOf(
    request.passes(grant),
    leavesData(request, depth),
    isRefusedForItsValue,
    request.allowed(file),
  );
  return requests.proof(request, claim, changesValue(request, depth));
}
