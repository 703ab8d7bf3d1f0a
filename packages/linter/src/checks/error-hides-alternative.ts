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
  type Expression,
  isCallOf,
  isEquality,
  isUserId,
  type Logical,
  memoized,
  mentions,
  partsOf,
  rulesDownTo,
  sidesIn,
  spanOf,
  subtestsOf,
  textOf,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { readsClaim } from "../model/identity";
import { kindNeededBy } from "../model/kinds";
import { Causes, inRule } from "../model/reports";
import { comparesAuthWithNull, isValid, quote, validRules, type ValidRule } from "../model/syntax";
import { allHold, guardsOf, passesOverruled } from "../model/conditions";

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
      const found =
        firstHiding(context, rule, false) ??
        (context.options.strict ? firstHiding(context, rule, true) : undefined);
      if (found) causes.add(found.cause, found.report);
    }
    return causes;
  },
};

/** The chains of `||` that help the rule pass, so not those under a `!`. */
function choicesIn(test: Expression): Logical[] {
  const inner = test.type === "unary" ? [] : subtestsOf(test).flatMap(choicesIn);
  return test.type === "logical" && test.operator === "||" ? [...inner, test] : inner;
}

/** An alternative, and those that an error in it would hide. */
interface Alternative {
  readonly left: Expression;
  readonly later: readonly Expression[];
  /** Where the last of them ends. */
  readonly end: number;
}

const alternativesIn = memoized((test: Expression): Alternative[] =>
  choicesIn(test).flatMap(({ operands, end }) =>
    operands
      .slice(0, -1)
      .slice(0, MOST_ALTERNATIVES)
      .map((left, i) => ({ left, later: operands.slice(i + 1, i + 1 + MOST_ALTERNATIVES), end })),
  ),
);

function firstHiding(
  context: Context,
  rule: ValidRule,
  isOftenDeliberate: boolean,
): { cause: string; report: Report } | undefined {
  const { requests } = context;
  for (const alternative of alternativesIn(rule.expression)) {
    const { left, later, end } = alternative;
    const [request, all] = [requests.to(rule), requests.all(rule)];
    const possible = causesOfFailure(request, rule, left, later);
    if (possible.length === 0 || requests.never(all, allOf(all.fails(rule, left), all.reaches(rule, left))))
      continue;
    const hides = hidesAccess(context, request, rule, alternative);
    if (requests.never(request, allOf(anyOf(...possible.map(({ claim }) => claim)), hides))) continue;

    for (const { operand, claim, isNull, guard } of possible) {
      const happens = allOf(claim, hides);
      // The error keeps out signed-out writers, or records that lack a field, which the author is unlikely to mind.
      const isHarmless = isUserId(operand)
        ? rule.kind !== "read" && !later.some(isForGuests)
        : rule.kind === "write" &&
          isUnexpectedGap(rule, operand, later) &&
          requests.never(request, allOf(happens, deletes(request)));
      const proof =
        isHarmless === isOftenDeliberate && requests.proof(request, happens, isOtherwiseValid(request, rule));
      if (!proof) continue;
      const report = inRule(rule, {
        message: `When ${quote(rule, operand)} is ${isNull ? "null" : "of another type"}, this is an error, and the alternatives after || are never tried.`,
        help: `An error makes the whole rule false. Guard it, as in (${guard} && …), or put this alternative last.${isUserId(operand) ? " Either lets signed-out clients in." : ""}`,
        span: spanOf(left),
        related: later.slice(0, 1).map(({ start }) => ({ message: "never tried", span: { start, end } })),
        proof,
        isOftenDeliberate,
      });
      return { cause: textOf(rule.source, operand), report };
    }
  }
  return undefined;
}

/** The alternative is an error, and but for that the request would succeed. */
function hidesAccess(
  { file, solver }: Context,
  request: SymbolicRequest,
  rule: ValidRule,
  { left, later }: Alternative,
): Claim {
  return allOf(
    request.fails(rule, left),
    anyOf(...later.map((right) => grantsOnPurpose(request, rule, right))),
    allHold(request, rule, guardsOf(rule, left)),
    rule.kind === "validate"
      ? allOf(request.granted(file), leavesData(request))
      : allOf(noneOf(request.granted(file)), request.valid(file), matters(request)),
    solver.conforms,
  );
}

/** An example is clearer if this is the only `.validate` that refuses it. */
function isOtherwiseValid(request: SymbolicRequest, { kind, node }: ValidRule): Claim {
  const above = kind === "validate" ? rulesDownTo(node.parent, "validate").filter(isValid) : [];
  return allOf(...above.map((validate) => request.passes(validate)));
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
  const withoutClaims = passesOverruled(request, rule, "against", readsClaim, alternative);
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
  return nullableOperandsIn(left).flatMap(({ operation, operand }) => {
    const failsHere = allOf(request.reaches(rule, operation), request.fails(rule, operation));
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
}

/** The operands that may be null, of the operations for which null is an error. */
const nullableOperandsIn = memoized((test: Expression) => {
  const isStrict = (part: Expression): boolean =>
    part.type === "binary" ? !isEquality(part.operator) : subtestsOf(part).length === 0;
  const canBeNull = (operand: Expression): boolean =>
    isCallOf(operand, "val", "getPriority") ||
    (operand.type === "member" && mentions(operand, "auth", "query") && !operand.name.endsWith("provider"));
  return partsOf(test)
    .filter(isStrict)
    .flatMap((operation) => {
      const operands =
        operation.type === "call"
          ? operation.args.flatMap((argument) => (argument.type === "array" ? argument.items : [argument]))
          : childrenOf(operation);
      return operands.filter(canBeNull).map((operand) => ({ operation, operand }));
    });
});
