import { allOf, type Claim, noneOf, type SymbolicRequest, type ValueKind } from "@rules-lint/engine";
import {
  childrenOf,
  type Expression,
  isCallOf,
  isEquality,
  listOf,
  mentions,
  partsOf,
  type SnapshotPath,
  spanOf,
  subtestsOf,
  textOf,
  valuePath,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { declarationOf, declaredKinds, describeKinds, kindNeededBy, STORED_KINDS } from "../model/kinds";
import { Causes, inRule } from "../model/reports";
import { portableName, quote, validRules, type ValidRule } from "../model/syntax";
import { guardsOf } from "../model/conditions";

const KINDS: readonly ValueKind[] = [...STORED_KINDS, "null"];

export const alwaysFails: Check = {
  id: "always-fails",
  severity: "warning",
  summary: "An operation is an error whenever it is reached.",
  yieldsTo: ["wildcard-number-comparison", "object-comparison"],
  run(context) {
    const causes = new Causes();
    const sound = new Set<string>();
    for (const rule of validRules(context.file)) {
      const declared = declaredOperands(context, rule);
      const name = declared.size === 0 && portableName(rule, rule.expression);
      if (name && sound.has(name)) continue;
      const inquiry = { context, rule, request: context.requests.all(rule), declared };
      const culprit = firstFailing(inquiry, rule.expression);
      const report = culprit && failureReport(inquiry, culprit);
      if (report) causes.add(textOf(rule.source, culprit) + report.message, report);
      else if (name) sound.add(name);
    }
    return causes;
  },
};

interface Declared {
  readonly path: SnapshotPath;
  readonly kinds: readonly ValueKind[];
}

interface Inquiry {
  readonly context: Context;
  readonly rule: ValidRule;
  readonly request: SymbolicRequest;
  readonly declared: ReadonlyMap<Expression, Declared>;
}

/** The `val()`s that the file declares to be of another kind than an operation is likely to need. */
function declaredOperands(context: Context, rule: ValidRule): Map<Expression, Declared> {
  const declared = new Map<Expression, Declared>();
  for (const operation of partsOf(rule.expression)) {
    if (operation.type === "binary" && isEquality(operation.operator)) continue;
    for (const operand of childrenOf(operation)) {
      const path = valuePath(rule, operand);
      if (!path || declaredKinds(context, rule, path, [kindNeededBy(operation)]).length > 0) continue;
      const kinds = declaredKinds(context, rule, path);
      if (kinds.length > 0) declared.set(operand, { path, kinds });
    }
  }
  return declared;
}

/**
 * The rule comes to the part, with data as declared. An alternative before it may be an error as well as
 * false: where that error is what keeps the part from succeeding, error-hides-alternative says so.
 */
function comesTo({ rule, request, declared }: Inquiry, part: Expression): Claim {
  return allOf(
    ...guardsOf(rule, part)
      .filter(({ follows }) => !follows)
      .map(({ test, truth }) =>
        truth ? request.gives(rule, test, true) : noneOf(request.gives(rule, test, true)),
      ),
    ...[...declared].map(([operand, { kinds }]) =>
      noneOf(request.givesKind(rule, operand, ...STORED_KINDS.filter((kind) => !kinds.includes(kind)))),
    ),
  );
}

/** The first and innermost part of a test that is reached, and fails whenever it is. */
function firstFailing(inquiry: Inquiry, test: Expression): Expression | undefined {
  const { context, rule, request } = inquiry;
  if (context.solver.isAbsurd(request.fails(rule, test))) return undefined;
  const isReached = comesTo(inquiry, test);
  const never = (claim: Claim): boolean => context.requests.never(request, allOf(isReached, claim));
  const alwaysFailsAt = (part: Expression): boolean => never(noneOf(request.fails(rule, part)));

  let suspects = subtestsOf(test);
  if (suspects.length === 0)
    return alwaysFailsAt(test) && !never(allOf()) ? partsOf(test).findLast(alwaysFailsAt) : undefined;
  // If a chain can run to its end, each of its simple tests can succeed.
  if (test.type === "logical" && !never(request.gives(rule, test, test.operator === "&&")))
    suspects = suspects.filter((operand) => subtestsOf(operand).length > 0);
  for (const suspect of suspects) {
    const culprit = firstFailing(inquiry, suspect);
    if (culprit) return culprit;
  }
  return undefined;
}

function failureReport(inquiry: Inquiry, culprit: Expression): Report {
  const { context, rule, request, declared } = inquiry;
  const isReached = comesTo(inquiry, culprit);
  const operands = childrenOf(culprit)
    .filter(({ type }) => type !== "literal")
    .map((operand) => ({
      operand,
      kinds: KINDS.filter(
        (kind) => !context.requests.never(request, allOf(isReached, request.givesKind(rule, operand, kind))),
      ),
    }))
    .filter(({ kinds }) => kinds.length > 0 && kinds.length < KINDS.length);
  const facts = operands.map(({ operand, kinds }) => {
    const declaration = declared.get(operand);
    return `${quote(rule, operand)} is ${declaration ? `declared as ${describeKinds(declaration.kinds)}` : describeKinds(kinds)}`;
  });
  const reason = isCallOf(culprit, "parent")
    ? "the root has no parent"
    : listOf(facts) || "the operands never fit";
  const declarations = operands.flatMap(({ operand }) => declared.get(operand) ?? []);
  const call = partsOf(rule.expression).find((part) => part.type === "call" && part.left === culprit);
  const report = inRule(rule, {
    message: `${declarations.length > 0 ? "With data as declared, this" : "This"} is an error whenever it is reached, which makes the whole rule false: ${reason}.`,
    help: helpFor(
      rule,
      culprit,
      operands.flatMap(({ kinds }) => kinds),
    ),
    span: spanOf(call ?? culprit),
  });
  return { ...report, related: declarations.flatMap(({ path }) => declarationOf(path, rule)) };
}

function helpFor(rule: ValidRule, culprit: Expression, kinds: readonly ValueKind[]): string {
  if (isCallOf(culprit, "parent")) return "Remove a parent(), or start from root.";
  const isOnlyChildren = kinds.length > 0 && kinds.every((kind) => kind === "children");
  if (isOnlyChildren && culprit.type === "member" && culprit.name !== "length")
    return `A node with children is no string. Test a field with child('…').val()${rule.node.isWildcard ? `, or the key with ${rule.node.key}` : ""}.`;
  const typeTest = guardsOf(rule, culprit).find(
    ({ test, truth }) => !truth && isCallOf(test, "isString", "isNumber"),
  );
  if (typeTest && !isOnlyChildren)
    return `This runs only where ${quote(rule, typeTest.test)} is false. If both must hold, join them with && instead of ||.`;
  if (kinds.includes("children") && !kinds.includes("number"))
    return "Rules cannot count children or use them as a value. Test for one with hasChild(), or limit the keys with a rule on the wildcard.";
  if (mentions(culprit, "query") && rule.kind !== "read")
    return "Only a read has a query. Move this test to .read.";
  if (culprit.type === "binary")
    return "Nothing is converted: ordering needs two numbers or two strings, and arithmetic needs numbers. Correct the operand, or the test of its type.";
  return "This needs a string, and nothing is converted. Add + '' to a number, or correct the test of its type.";
}
