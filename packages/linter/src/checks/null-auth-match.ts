import { allOf, leavesData, matters, noneOf } from "@rules-lint/engine";
import {
  claimPath,
  type Expression,
  mentions,
  pointAt,
  spanOf,
  suggestion,
  textOf,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { writeGrantsDownTo } from "../model/cascade";
import { comparesClaim, mayPassSignedOut } from "../model/identity";
import { Causes, inRule } from "../model/reports";
import { operationOf } from "../model/requests";
import { grantsAbove, quote, simpleTestsIn, validRules, type ValidRule } from "../model/syntax";
import { passesOverruled } from "../model/conditions";

export const nullAuthMatch: Check = {
  id: "null-auth-match",
  severity: "warning",
  summary: "A rule tests auth, yet a signed-out client passes because its claims are null.",
  yieldsTo: ["quoted-variable", "invalid-child-path", "unknown-path"],
  run(context) {
    const causes = new Causes();
    for (const rule of validRules(context.file)) {
      if (rule.kind === "validate" && openGrantsTo(context, rule).length === 0) continue;
      const tests = simpleTestsIn(rule.expression).filter(comparesClaim);
      if (tests.length === 0 || !mayPassSignedOut(context, rule)) continue;
      for (const test of tests) {
        const report = examine(context, rule, test);
        if (!report) continue;
        causes.add(textOf(rule.source, test), report);
        break;
      }
    }
    return causes;
  },
};

/** The grants that let a signed-out client as far as a `.validate`, without a word about `auth`. */
function openGrantsTo(context: Context, { node }: ValidRule): ValidRule[] {
  return writeGrantsDownTo(node).filter(
    (grant) => !mentions(grant.expression, "auth") && mayPassSignedOut(context, grant),
  );
}

function examine(
  { file, requests, solver, options }: Context,
  rule: ValidRule,
  test: Expression,
): Report | undefined {
  if (test.type !== "binary") return undefined;
  const request = requests.to(rule, "signedOut");
  const hangsOnTest = allOf(
    request.passes(rule),
    noneOf(passesOverruled(request, rule, "against", (other) => other === test)),
    rule.kind === "validate"
      ? leavesData(request)
      : noneOf(...grantsAbove(rule).map((grant) => request.passes(grant))),
    request.allowed(file),
  );
  // Where the rules' own schema leaves only empty places open, nothing is at stake.
  const harmful = requests.proof(request, allOf(hangsOnTest, matters(request), solver.conforms));
  const proof = harmful ?? (options.strict ? requests.proof(request, hangsOnTest) : undefined);
  if (!proof) return undefined;

  const [claim, other] = claimPath(test.left) ? [test.left, test.right] : [test.right, test.left];
  // All that it allows is to clear away what belonged to a record that is gone.
  const clearsOrphans =
    rule.kind === "write" &&
    mentions(other, "root") &&
    requests.never(request, allOf(hangsOnTest, leavesData(request)));
  const { expression } = rule;
  const needsParentheses =
    !expression.group &&
    (expression.type === "conditional" || (expression.type === "logical" && expression.operator === "||"));
  const guard = needsParentheses
    ? suggestion(
        "Require auth !== null",
        spanOf(expression),
        `auth !== null && (${textOf(rule.source, expression)})`,
      )
    : suggestion(
        "Require auth !== null",
        pointAt(expression.group?.start ?? expression.start),
        "auth !== null && ",
      );
  const outcome =
    other.type === "literal" || other.type === "variable"
      ? `which is not ${quote(rule, other)}`
      : `which equals ${quote(rule, other)} when that is missing`;
  return inRule(rule, {
    message: `A signed-out client can ${operationOf(rule)} here: its ${quote(rule, claim)} is null, ${outcome}.`,
    help: "Put auth !== null && before the test.",
    span: spanOf(test),
    repairs: [guard],
    proof,
    isOftenDeliberate: !harmful || clearsOrphans,
  });
}
