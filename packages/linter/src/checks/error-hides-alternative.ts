import {
  allOf,
  anyOf,
  type Claim,
  deletes,
  leavesData,
  matters,
  noneOf,
  type SymbolicRequest,
} from "@rules-lint/engine";
import {
  childrenOf,
  claimPath,
  type Expression,
  isCallOf,
  isEquality,
  isUserId,
  type Logical,
  mentions,
  partsOf,
  rulesDownTo,
  sidesIn,
  spanOf,
  subtestsOf,
  textOf,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { kindNeededBy } from "../model/kinds";
import { Causes, inRule } from "../model/reports";
import { comparesAuthWithNull, isValid, quote, validRules, type ValidRule } from "../model/syntax";
import { allHold, guardsOf, passesOverruled } from "../model/tests";

/** Each alternative is weighed against all after it, which takes quadratic time. */
const MOST_ALTERNATIVES = 50;

export const errorHidesAlternative: Check = {
  id: "error-hides-alternative",
  severity: "warning",
  summary: "The left of || is an error for a request that the right would allow.",
  yieldsTo: ["always-fails", "wildcard-number-comparison", "shadowed-rule"],
  run(context) {
    const causes = new Causes();
    for (const rule of validRules(context.file)) {
      for (const choice of choicesIn(rule.expression)) {
        const found = firstHiding(context, rule, choice);
        if (!found) continue;
        causes.add(found.cause, found.report);
        break;
      }
    }
    return causes;
  },
};

/** The chains of `||` that help the rule pass, so not those under a `!`. */
function choicesIn(test: Expression): Logical[] {
  const inner = test.type === "unary" ? [] : subtestsOf(test).flatMap(choicesIn);
  return test.type === "logical" && test.operator === "||" ? [...inner, test] : inner;
}

function firstHiding(
  context: Context,
  rule: ValidRule,
  choice: Logical,
): { cause: string; report: Report } | undefined {
  const { file, requests, solver } = context;
  const request = requests.to(rule);
  const wouldSucceed =
    rule.kind === "validate"
      ? allOf(request.granted(file), leavesData(request))
      : allOf(noneOf(request.granted(file)), request.valid(file), matters(request));

  const isOtherwiseValid = allOf(
    ...(rule.kind === "validate" ? rulesDownTo(rule.node.parent, "validate") : [])
      .filter(isValid)
      .map((above) => request.passes(above)),
  );

  for (const [i, left] of choice.operands.slice(0, -1).slice(0, MOST_ALTERNATIVES).entries()) {
    const later = choice.operands.slice(i + 1, i + 1 + MOST_ALTERNATIVES);
    const causes = causesOfFailure(request, rule, left, later);
    const all = requests.all(rule);
    if (causes.length === 0 || requests.never(all, allOf(all.fails(rule, left), all.reaches(rule, left))))
      continue;
    const hides = allOf(
      request.fails(rule, left),
      anyOf(...later.map((right) => grantsOnPurpose(request, rule, right))),
      allHold(request, rule, guardsOf(rule, left)),
    );
    if (
      requests.never(
        request,
        allOf(hides, anyOf(...causes.map(({ claim }) => claim)), wouldSucceed, solver.conforms),
      )
    )
      continue;

    for (const { operand, claim, isNull, guard } of causes) {
      const proof = requests.proof(
        request,
        allOf(claim, hides, wouldSucceed, solver.conforms),
        isOtherwiseValid,
      );
      if (!proof) continue;
      // The error keeps out signed-out writers, or records that lack a field, which the author is unlikely to mind.
      const isOftenDeliberate = isUserId(operand)
        ? rule.kind !== "read" && !later.some(isForGuests)
        : rule.kind === "write" &&
          isUnexpectedGap(rule, operand, later) &&
          requests.never(request, allOf(claim, hides, wouldSucceed, deletes(request)));
      const report = inRule(rule, {
        message: `When ${quote(rule, operand)} is ${isNull ? "null" : "of another type"}, this is an error, and the alternatives after || are never tried.`,
        help: `An error makes the whole rule false. Guard it, as in (${guard} && …), or put this alternative last.${isUserId(operand) ? " Either lets signed-out clients in." : ""}`,
        span: spanOf(left),
        related: later
          .slice(0, 1)
          .map((right) => ({ message: "never tried", span: { start: right.start, end: choice.end } })),
        proof,
        isOftenDeliberate,
      });
      return { cause: textOf(rule.source, operand), report };
    }
  }
  return undefined;
}

/** A field of the new value that no later alternative looks at, so none is there for its absence. */
function isUnexpectedGap(rule: ValidRule, operand: Expression, later: readonly Expression[]): boolean {
  const snapshot = isCallOf(operand, "val") ? textOf(rule.source, operand.left.left) : "";
  return (
    snapshot.startsWith("newData.child") &&
    !later.some((right) => textOf(rule.source, right).includes(snapshot))
  );
}

/** It names signed-out clients, or takes care over what anybody may write. */
function isForGuests(alternative: Expression): boolean {
  if (!mentions(alternative, "auth")) return mentions(alternative, "newData");
  return sidesIn(alternative).some(
    (sides) => sides.comparison.operator === "==" && comparesAuthWithNull(sides),
  );
}

/** An alternative is true, and not merely because a signed-out client's null equals something missing. */
function grantsOnPurpose(request: SymbolicRequest, rule: ValidRule, alternative: Expression): Claim {
  const testsClaims = (test: Expression): boolean => partsOf(test).some((part) => claimPath(part));
  const withoutClaims = passesOverruled(request, rule, "against", testsClaims, alternative);
  return allOf(request.gives(rule, alternative, true), anyOf(request.signedIn, withoutClaims));
}

interface Cause {
  readonly operand: Expression;
  readonly claim: Claim;
  readonly isNull: boolean;
  /** A test that keeps the error from happening. */
  readonly guard: string;
}

/** Missing values are everyday. A value of another type counts only where a later alternative is there to take it. */
function causesOfFailure(
  request: SymbolicRequest,
  rule: ValidRule,
  left: Expression,
  later: readonly Expression[],
): Cause[] {
  const isStrict = (part: Expression): boolean =>
    part.type === "binary" ? !isEquality(part.operator) : subtestsOf(part).length === 0;
  const canBeNull = (operand: Expression): boolean =>
    isCallOf(operand, "val", "getPriority") ||
    (operand.type === "member" && mentions(operand, "auth", "query") && !operand.name.endsWith("provider"));
  return partsOf(left)
    .filter(isStrict)
    .flatMap((operation) => {
      const failsHere = allOf(request.reaches(rule, operation), request.fails(rule, operation));
      const operands =
        operation.type === "call"
          ? operation.args.flatMap((argument) => (argument.type === "array" ? argument.items : [argument]))
          : childrenOf(operation);
      return operands.filter(canBeNull).flatMap((operand) => {
        const text = quote(rule, operand);
        const isMissing = {
          operand,
          isNull: true,
          claim: allOf(request.givesKind(rule, operand, "null"), failsHere),
          guard: isUserId(operand) ? "auth !== null" : `${text} !== null`,
        };
        const snapshot = isCallOf(operand, "val") && textOf(rule.source, operand.left.left);
        const isExpected =
          rule.kind === "validate" &&
          snapshot &&
          snapshot.startsWith("newData") &&
          later.some((right) => textOf(rule.source, right).includes(snapshot));
        if (!isExpected) return [isMissing];

        const guard = `${quote(rule, operand.left.left)}.${kindNeededBy(operation) === "number" ? "isNumber" : "isString"}()`;
        return [isMissing, { operand, isNull: false, claim: failsHere, guard }];
      });
    });
}
