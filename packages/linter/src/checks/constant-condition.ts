import { allOf, deletes, leavesData, noneOf } from "@rules-lint/engine";
import { type Expression, isOrdering, partsOf, spanOf, textOf } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { lookupsIn } from "../model/paths";
import { Causes, inRule } from "../model/reports";
import { mentions, portableName, quote, subtestsOf, validRules, type ValidRule } from "../model/syntax";

export const constantCondition: Check = {
  id: "constant-condition",
  severity: "warning",
  summary: "A test is always true, or always false.",
  yieldsTo: [
    "wildcard-number-comparison",
    "object-comparison",
    "quoted-variable",
    "invalid-child-path",
    "regex-pitfall",
    "unknown-auth-property",
    "always-fails",
  ],
  run(context) {
    const causes = new Causes();
    const varying = new Set<string>();
    for (const rule of validRules(context.file)) {
      /** Reports the innermost constant tests, and returns whether this one holds any, or a literal. */
      const visit = (test: Expression): boolean => {
        const name = portableName(rule, test);
        if (name && varying.has(name)) return false;
        if (test.type === "literal" || subtestsOf(test).map(visit).includes(true)) return true;
        const value = constantValue(context, rule, test);
        if (value !== undefined) causes.add(textOf(rule.source, test), constantReport(rule, test, value));
        else if (name) varying.add(name);
        return value !== undefined;
      };
      const onlyExists = !visit(rule.expression) && onlyTestsExistence(context, rule);
      if (onlyExists) causes.add("existence", onlyExists);
    }
    return causes;
  },
};

function constantValue(
  { requests, solver }: Context,
  rule: ValidRule,
  test: Expression,
): boolean | undefined {
  const request = requests.all(rule);
  // With no steps, a wildcard may be any key, so `$other !== 'name'` beside "name" is left in peace.
  const never = (truth: boolean): boolean =>
    solver.refutes({ steps: [], claim: request.gives(rule, test, truth) });
  // The operands are known to vary, so && can be false and || can be true.
  const suspects =
    test.type === "logical" ? [test.operator === "||"] : test.type === "unary" ? [] : [true, false];
  return suspects.find((value) => never(!value) && !never(value));
}

function constantReport(rule: ValidRule, test: Expression, value: boolean): Report {
  const isLengthBound =
    test.type === "binary" &&
    isOrdering(test.operator) &&
    partsOf(test).some((part) => part.type === "member" && part.name === "length");
  const listsKinds =
    test.type === "logical" &&
    !partsOf(test).some((part) => part.type === "binary" && part.operator === "!=");
  return inRule(rule, {
    message: `${quote(rule, test)} is ${value ? "never false, so it refuses nothing" : "never true"}.`,
    help: helpFor(test, value),
    span: spanOf(test),
    isOftenDeliberate:
      value &&
      (isLengthBound ||
        (listsKinds && rule.kind === "validate" && !mentions(test, "data", "auth")) ||
        isSpeltOutTrue(test)),
  });
}

/** `auth == null || auth != null` is a way to say "everyone". */
function isSpeltOutTrue(test: Expression): boolean {
  return (
    test.type === "logical" &&
    partsOf(test).every((part) => part.type !== "member" && part.type !== "call") &&
    mentions(test, "auth")
  );
}

function helpFor(test: Expression, value: boolean): string {
  if (test.type === "logical") {
    return value
      ? "Every value passes one of the alternatives. To refuse several values, join the !== tests with &&."
      : "The tests contradict each other. If they are alternatives, join them with ||.";
  }
  if (mentions(test, "query")) return "Only a read has a query, and its limits are numbers from 1 up.";
  return "Compare values that can match: === never converts between strings, numbers and booleans. Otherwise remove the test.";
}

/** A `.validate` is skipped where the new value is null, so one that asks for no more than a value is always true. */
function onlyTestsExistence({ file, requests }: Context, rule: ValidRule): Report | undefined {
  const lookups = lookupsIn(rule);
  if (
    rule.kind !== "validate" ||
    lookups.length !== 1 ||
    !["exists", "val"].includes(lookups[0]?.method ?? "")
  )
    return undefined;
  const all = requests.all(rule);
  if (!requests.never(all, allOf(leavesData(all), noneOf(all.passes(rule))))) return undefined;
  const request = requests.to(rule);
  return inRule(rule, {
    message:
      "This is true whenever it runs: .validate is skipped for a value that is missing or being deleted.",
    help: "To forbid deletes, test newData.exists() in .write. To require a field, list it in the parent's newData.hasChildren([…]).",
    span: spanOf(rule.expression),
    isOftenDeliberate: !requests.sometimes(request, allOf(deletes(request), request.allowed(file))),
  });
}
