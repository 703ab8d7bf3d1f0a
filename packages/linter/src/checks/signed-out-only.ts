import { allOf, noneOf } from "@rules-lint/engine";
import { type Expression, mentions, partsOf, sidesIn, spanOf } from "@rules-lint/language";
import type { Check, Context } from "../check";
import { Causes, inRule } from "../model/reports";
import { operationOf } from "../model/requests";
import { comparesAuthWithNull, simpleTestsIn, validRules, type ValidRule } from "../model/syntax";

export const signedOutOnly: Check = {
  id: "signed-out-only",
  severity: "warning",
  summary: "Signing in can only make a rule false.",
  yieldsTo: ["unknown-auth-property", "constant-condition", "null-auth-match"],
  run(context) {
    const causes = new Causes();
    for (const rule of validRules(context.file).filter(({ expression }) => asksForSignedOut(expression))) {
      const message = faultIn(context, rule);
      const help = "For signed-in users, write auth !== null. For everyone, leave the test of auth out.";
      if (message)
        causes.add(
          `${rule.kind} ${rule.source}`,
          inRule(rule, { message, help, span: spanOf(rule.expression) }),
        );
    }
    return causes;
  },
};

/** Whether it has an `auth === null`, or an `auth !== null` that may be turned round. */
function asksForSignedOut(expression: Expression): boolean {
  const hasNullTest = (part: Expression, operator: string): boolean =>
    sidesIn(part).some((sides) => sides.comparison.operator === operator && comparesAuthWithNull(sides));
  return (
    hasNullTest(expression, "==") ||
    partsOf(expression).some(
      (part) => (part.type === "unary" || part.type === "conditional") && hasNullTest(part, "!="),
    )
  );
}

function faultIn({ requests }: Context, rule: ValidRule): string | undefined {
  const request = requests.all(rule);
  const [passes, operation] = [request.passes(rule), operationOf(rule)];
  if (requests.never(request, allOf(request.signedIn, passes))) {
    return requests.sometimes(request, allOf(noneOf(request.signedIn), passes))
      ? `This lets a client ${operation} while signed out, and nobody who is signed in.`
      : undefined;
  }
  // A rule that also asks who the user is has been written with both kinds of client in mind.
  const singlesOutUsers = simpleTestsIn(rule.expression).some(
    (test) => mentions(test, "auth") && !sidesIn(test).some(comparesAuthWithNull),
  );
  const passesSignedOut = requests.all(rule, "signedOut").passes(rule);
  return rule.kind !== "validate" &&
    !singlesOutUsers &&
    requests.never(request, allOf(passes, noneOf(passesSignedOut))) &&
    requests.sometimes(request, allOf(passesSignedOut, noneOf(passes)))
    ? `Signing in only takes access away here: whoever is refused can sign out, and then ${operation}.`
    : undefined;
}
