import {
  claimPath,
  type Expression,
  isCallOf,
  isComparison,
  isStringLiteral,
  isUserId,
  type Logical,
  memoized,
  partsOf,
  resolveSnapshot,
  sidesIn,
  stepsOf,
  textOf,
  variablesIn,
} from "@rules-lint/language";
import { comparesAuthWithNull, isNullLiteral, isWildcard, type ValidRule } from "./syntax";

/**
 * Whether a test is of a form that can be both true and false, provided that its subtests can. Most tests
 * are, which spares the solver. A wrong yes loses a finding, and never makes one.
 */
export function plainlyVaries(rule: ValidRule, test: Expression): boolean {
  if (test.type === "unary") return true;
  if (test.type === "logical") return areIndependent(rule, withoutSignInGuard(test));
  if (test.type === "call")
    return !test.args.some(isEmpty) && partsOf(test).some(({ type }) => type === "variable");
  if (!isComparison(test)) return false;
  const { left, right } = test;
  return canGoEitherWay(rule, left, right) || canGoEitherWay(rule, right, left);
}

function isEmpty(argument: Expression): boolean {
  return argument.type === "array"
    ? argument.items.length === 0
    : isStringLiteral(argument) && argument.value === "";
}

function canGoEitherWay(rule: ValidRule, side: Expression, other: Expression): boolean {
  if (isCallOf(side, "val")) return !textOf(rule.source, other).includes(textOf(rule.source, side));
  if (side.type === "member" && side.name === "length")
    return other.type === "literal" && typeof other.value === "number" && other.value > 1;
  if (isUserId(side) && isWildcard(rule, other)) return true;
  return claimPath(side) !== undefined && isNullLiteral(other);
}

/** A lone `auth !== null` in front contradicts nothing that follows it. */
function withoutSignInGuard(chain: Logical): readonly Expression[] {
  const [only, ...others] = sidesIn(chain).filter(comparesAuthWithNull);
  const isGuard =
    chain.operator === "&&" && only?.comparison.operator === "!=" && claimPath(only.side) === "";
  return isGuard && others.length === 0
    ? chain.operands.filter((test) => test !== only.comparison)
    : chain.operands;
}

/** No two of the tests are about the same thing. */
function areIndependent(rule: ValidRule, tests: readonly Expression[]): boolean {
  const subjects = tests.flatMap((test) => [...new Set(subjectsOf(rule, test))]);
  return new Set(subjects).size === subjects.length;
}

/** The variables that a test reads. For `root`, each of its children is a subject of its own. */
function subjectsOf(rule: ValidRule, test: Expression): string[] {
  const subjects = variablesIn(test).filter((name) => name !== "root");
  for (const call of firstStepsIn(test)) {
    const path = resolveSnapshot(rule, call);
    if (path && !path.isNew) subjects.push(`/${stepsOf(path)[0]?.text}`);
  }
  return subjects;
}

/** The calls that can lead to another child of the root. */
const firstStepsIn = memoized((test: Expression) =>
  partsOf(test).filter(
    (part) =>
      isCallOf(part, "parent") ||
      (isCallOf(part, "child") && (part.left.left.type === "variable" || isCallOf(part.left.left, "parent"))),
  ),
);
