import { allOf, noneOf, type ValueKind } from "@rules-lint/engine";
import { childrenOf, type Expression, isCallOf, listOf, partsOf, spanOf, textOf } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { Causes, inRule } from "../model/reports";
import { mentions, portableName, quote, subtestsOf, validRules, type ValidRule } from "../model/syntax";

const KIND_NAMES: Record<ValueKind, string> = {
  string: "a string",
  number: "a number",
  boolean: "a boolean",
  children: "a node with children",
  null: "null",
};

export const alwaysFails: Check = {
  id: "always-fails",
  severity: "warning",
  summary: "An operation is an error whenever it is reached.",
  yieldsTo: ["wildcard-number-comparison", "object-comparison"],
  run(context) {
    const causes = new Causes();
    const sound = new Set<string>();
    for (const rule of validRules(context.file)) {
      const name = portableName(rule, rule.expression);
      if (name && sound.has(name)) continue;
      const culprit = firstFailing(context, rule, rule.expression);
      if (culprit) causes.add(textOf(rule.source, culprit), failureReport(context, rule, culprit));
      else if (name) sound.add(name);
    }
    return causes;
  },
};

/** The first and innermost part of a test that is reached, and fails whenever it is. */
function firstFailing(context: Context, rule: ValidRule, test: Expression): Expression | undefined {
  const { requests, solver } = context;
  const request = requests.all(rule);

  const alwaysFailsAt = (part: Expression): boolean =>
    requests.never(request, allOf(request.reaches(rule, part), noneOf(request.fails(rule, part)))) &&
    requests.sometimes(request, request.reaches(rule, part));
  if (solver.isAbsurd(request.fails(rule, test))) return undefined;

  let suspects = subtestsOf(test);
  if (suspects.length === 0)
    return alwaysFailsAt(test) ? (partsOf(test).findLast(alwaysFailsAt) ?? test) : undefined;
  // If a chain can run to its end, each of its simple tests can succeed.
  if (
    test.type === "logical" &&
    !requests.never(
      request,
      allOf(request.reaches(rule, test), request.gives(rule, test, test.operator === "&&")),
    )
  ) {
    suspects = suspects.filter((operand) => subtestsOf(operand).length > 0);
  }
  for (const suspect of suspects) {
    const culprit = firstFailing(context, rule, suspect);
    if (culprit) return culprit;
  }
  return undefined;
}

function failureReport({ requests }: Context, rule: ValidRule, culprit: Expression): Report {
  const request = requests.all(rule);
  const kindsOf = (operand: Expression): ValueKind[] =>
    (Object.keys(KIND_NAMES) as ValueKind[]).filter(
      (kind) =>
        !requests.never(
          request,
          allOf(request.reaches(rule, culprit), request.givesKind(rule, operand, kind)),
        ),
    );
  const operands = childrenOf(culprit)
    .map((operand) => ({ operand, kinds: kindsOf(operand) }))
    .filter(({ kinds }) => kinds.length > 0 && kinds.length < 5);
  const facts = operands.map(
    ({ operand, kinds }) =>
      `${quote(rule, operand)} is ${listOf(
        kinds.map((kind) => KIND_NAMES[kind]),
        "or",
      )}`,
  );
  const reason = isCallOf(culprit, "parent")
    ? "the root has no parent"
    : listOf(facts) || "the operands never fit";
  return inRule(rule, {
    message: `This is an error whenever it is reached, which makes the whole rule false: ${reason}.`,
    help: helpFor(
      rule,
      culprit,
      operands.some(({ kinds }) => kinds.join() === "children"),
    ),
    span: spanOf(culprit),
  });
}

function helpFor(rule: ValidRule, culprit: Expression, isOnChildren: boolean): string {
  if (isCallOf(culprit, "parent")) return "Remove a parent(), or start from root.";
  if (isOnChildren)
    return "Rules cannot count children or use them as a value. Test a child, or limit the keys with a rule on the wildcard.";
  if (mentions(culprit, "query") && rule.kind !== "read")
    return "Only a read has a query. Move this test to .read.";
  return "Nothing is converted: ordering needs two numbers or two strings, and length needs a string. Correct the operand, or the test before it.";
}
