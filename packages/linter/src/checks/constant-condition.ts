import { allOf, deletes, leavesData, noneOf } from "@rules-lint/engine";
import {
  type Binary,
  claimPath,
  describeSnapshotPath,
  type Expression,
  isCallOf,
  isComparison,
  isEquality,
  listOf,
  type Logical,
  mentions,
  outerSpan,
  partsOf,
  sidesIn,
  spanOf,
  subtestsOf,
  textOf,
  unusualIdsIn,
  valuePath,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { smallestConflict } from "../model/conflict";
import { declarationOf, declaredKinds, describeKinds, STORED_KINDS } from "../model/kinds";
import { lookupsIn } from "../model/paths";
import { Causes, inRule } from "../model/reports";
import { isNullLiteral, portableName, quote, validRules, type ValidRule } from "../model/syntax";
import { plainlyVaries } from "../model/varying";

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
    "null-auth-match",
  ],
  run(context) {
    const causes = new Causes();
    const varying = new Set<string>();
    for (const rule of validRules(context.file)) {
      const add = (report: Report | undefined): boolean => {
        if (report) causes.add(report.message, report);
        return report !== undefined;
      };
      const provedConstant = (test: Expression): Report | undefined => {
        const name = portableName(rule, test);
        if ((name && varying.has(name)) || plainlyVaries(rule, test)) return undefined;
        const report =
          test.type === "logical" ? constantChain(context, rule, test) : constantTest(context, rule, test);
        if (name && !report) varying.add(name);
        return report;
      };
      /** Reports the innermost constant tests, and returns whether this one holds any, or a literal. */
      const visit = (test: Expression): boolean => {
        if (test.type === "literal") return true;
        if (test.type === "logical" && add(overruledChain(context, rule, test))) return true;
        const holdsConstant = subtestsOf(test).map(visit).includes(true);
        if (holdsConstant && test.type !== "logical") return true;
        const pointless = isComparison(test)
          ? (selfComparison(rule, test) ?? wrongKind(context, rule, test))
          : undefined;
        return add(pointless ?? provedConstant(test)) || holdsConstant;
      };
      if (!visit(rule.expression)) add(onlyTestsExistence(context, rule));
    }
    return causes;
  },
};

/** Whether the tests never all give this value. With no steps, a wildcard may be any key, named beside it or not. */
function neverGive(
  { requests, solver }: Context,
  rule: ValidRule,
  tests: readonly Expression[],
  truth: boolean,
): boolean {
  const request = requests.all(rule);
  return solver.refutes({
    steps: [],
    claim: allOf(...tests.map((test) => request.gives(rule, test, truth))),
  });
}

function verdict(value: boolean): string {
  return value ? "never false, so it refuses nothing" : "never true";
}

function constantTest(context: Context, rule: ValidRule, test: Expression): Report | undefined {
  const never = (truth: boolean): boolean => neverGive(context, rule, [test], truth);
  const value = [true, false].find((each) => never(!each) && !never(each));
  if (value === undefined) return undefined;
  // `$key !== null` and `length >= 0` are there for the reader.
  const isPrecaution = sidesIn(test).some(
    ({ side, other }) =>
      (side.type === "member" && side.name === "length") ||
      (side.type !== "call" && other.type === "literal" && (other.value === null || other.value === "")),
  );
  return inRule(rule, {
    message: `${quote(rule, test)} is ${verdict(value)}.`,
    help: helpFor(test),
    span: spanOf(test),
    isOftenDeliberate: value && isPrecaution,
  });
}

function helpFor(test: Expression): string {
  if (unusualIdsIn(test).length > 0)
    return "No id that sign-in makes holds . # $ / [ or ], though a custom token's may. To test an address, compare auth.token.email.";
  if (mentions(test, "query")) return "Only a read has a query, and its limits are numbers from 1 up.";
  if (sidesIn(test).some(({ side }) => isCallOf(side, "exists", "hasChild", "hasChildren")))
    return "The call gives true or false already, so leave the comparison out.";
  return "Compare values that can match: === never converts between strings, numbers and booleans. Otherwise remove the test.";
}

/** Operands that make `&&` always false, or `||` always true, only together. */
function constantChain(context: Context, rule: ValidRule, chain: Logical): Report | undefined {
  const value = chain.operator === "||";
  const conflicts = (tests: readonly Expression[]): boolean => neverGive(context, rule, tests, !value);
  if (!conflicts(chain.operands) || neverGive(context, rule, [chain], value)) return undefined;
  const culprits = smallestConflict(chain.operands, conflicts);
  if (culprits.length < 2) return undefined;
  // Alternatives that fail for each other's values are never false either, but that is a matter of errors.
  if (value && !canRescue(context, rule, culprits)) return undefined;
  const spans = culprits.map(outerSpan);
  const quoted = culprits.map((test) => quote(rule, test));
  // A list of all the types, or `auth == null || auth != null`, is a way to say "anything" or "everyone".
  const isSpeltOut = culprits.every((test) =>
    partsOf(test).some(isComparison)
      ? sidesIn(test).every(({ side }) => isNullLiteral(side) || claimPath(side) === "")
      : rule.kind === "validate" && !mentions(test, "data", "auth"),
  );
  return inRule(rule, {
    message: value
      ? `Either ${listOf(quoted, "or")} always holds, so this refuses nothing.`
      : `${listOf(quoted)} cannot hold together, so this is never true.`,
    help: value
      ? "If all of the tests must hold, as to refuse several values or to set two bounds, join them with &&."
      : "If the tests are alternatives, join them with ||. Otherwise correct one of them.",
    span: { start: spans[0]?.start ?? chain.start, end: spans.at(-1)?.end ?? chain.end },
    isOftenDeliberate: value && isSpeltOut,
  });
}

/** Whether the last alternative may be true where the others are false. */
function canRescue(
  { requests, solver }: Context,
  rule: ValidRule,
  alternatives: readonly Expression[],
): boolean {
  const request = requests.all(rule);
  const outcomes = alternatives.map((test) => request.gives(rule, test, test === alternatives.at(-1)));
  return !solver.refutes({ steps: [], claim: allOf(...outcomes) });
}

/** `… || true` and `… && false`. */
function overruledChain({ requests }: Context, rule: ValidRule, chain: Logical): Report | undefined {
  const value = chain.operator === "||";
  const isDecisive = (test: Expression): boolean => test.type === "literal" && test.value === value;
  if (!chain.operands.some(isDecisive)) return undefined;
  const request = requests.all(rule);
  const isOpen = rule.kind !== "validate" && requests.never(request, noneOf(request.passes(rule)));
  return inRule(rule, {
    message: `With ${chain.operator} ${value} in it, this ${isOpen ? `lets anyone ${rule.kind} here, signed in or not` : `is ${verdict(value)}`}.`,
    help: `Remove the ${value}, or the tests that it overrules.`,
    span: spanOf(chain),
    // That is how a rule is switched off, and it lets nobody in.
    isOftenDeliberate: !value,
  });
}

/** The solver finds that this varies, but only because a node with children differs from itself. */
function selfComparison(rule: ValidRule, comparison: Binary): Report | undefined {
  const { left, right, operator } = comparison;
  if (!isEquality(operator) || textOf(rule.source, left) !== textOf(rule.source, right)) return undefined;
  return inRule(rule, {
    message: `This compares ${quote(rule, left)} with itself.`,
    help: isCallOf(left, "val")
      ? "To compare the new value with the stored one, start one side from newData and the other from data."
      : "Correct one of the sides, or remove the test.",
    span: spanOf(comparison),
  });
}

/** A stored value is compared with a literal of a kind that its `.validate` refuses, as in `=== 'true'`. */
function wrongKind(context: Context, rule: ValidRule, comparison: Binary): Report | undefined {
  const [literal, stored] =
    comparison.left.type === "literal"
      ? [comparison.left, comparison.right]
      : [comparison.right, comparison.left];
  const path = valuePath(rule, stored);
  const kind = STORED_KINDS.find((each) => isLiteralOf(literal, each));
  if (
    !path ||
    !kind ||
    !isEquality(comparison.operator) ||
    declaredKinds(context, rule, path, [kind]).length > 0
  )
    return undefined;
  const kinds = declaredKinds(context, rule, path);
  if (kinds.every((each) => each === "children")) return undefined;
  const isTriedAsOtherKind = partsOf(rule.expression).some(
    (part) =>
      part.type === "binary" &&
      kinds.some((each) => isLiteralOf(part.right, each)) &&
      textOf(rule.source, part.left) === textOf(rule.source, stored),
  );
  const report = inRule(rule, {
    message: `${describeSnapshotPath(path)} is declared as ${describeKinds(kinds)}, so it never equals ${describeKinds([kind])}.`,
    help: "Compare it with a value of its own type: === never converts between strings, numbers and booleans.",
    span: spanOf(comparison),
    // Such a rule also takes data from before the declaration.
    isOftenDeliberate: isTriedAsOtherKind,
  });
  return { ...report, related: declarationOf(path, rule) };
}

function isLiteralOf(expression: Expression, kind: string): boolean {
  return expression.type === "literal" && typeof expression.value === kind;
}

/** A `.validate` is skipped where the new value is null, so one that asks for no more than a value is always true. */
function onlyTestsExistence({ file, requests }: Context, rule: ValidRule): Report | undefined {
  const { expression } = rule;
  const alternatives =
    expression.type === "logical" && expression.operator === "||" ? expression.operands : [expression];
  const suspect = alternatives.find(
    (test) =>
      isCallOf(test, "exists") ||
      (isComparison(test) && test.operator === "!=" && [test.left, test.right].some(isNullLiteral)),
  );
  const isOnOwnValue = lookupsIn(rule).some(({ path }) => path.isNew && path.node === rule.node);
  if (rule.kind !== "validate" || !suspect || !isOnOwnValue) return undefined;
  const all = requests.all(rule);
  if (!requests.never(all, allOf(leavesData(all), noneOf(all.gives(rule, suspect, true))))) return undefined;
  const request = requests.to(rule);
  return inRule(rule, {
    message: `This is true whenever it runs${suspect === expression ? "" : ", so the alternatives never matter"}: .validate is skipped for a value that is missing or being deleted.`,
    help: "To forbid deletes, test newData.exists() in .write. To require a field, list it in the parent's newData.hasChildren([…]).",
    span: spanOf(suspect),
    isOftenDeliberate:
      suspect === expression && !requests.sometimes(request, allOf(deletes(request), request.allowed(file))),
  });
}
