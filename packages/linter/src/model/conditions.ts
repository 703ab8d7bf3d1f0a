import { allOf, anyOf, type Claim, type SymbolicRequest } from "@rules-lint/engine";
import { encloses, type Expression, subtestsOf } from "@rules-lint/language";
import type { ValidRule } from "./syntax";

/** The rule would pass if each test that `isOverruled` picks went for the request, or each against it. */
export function passesOverruled(
  request: SymbolicRequest,
  rule: ValidRule,
  verdict: "for" | "against",
  isOverruled: (test: Expression) => boolean,
  whole: Expression = rule.expression,
): Claim {
  const gives = (test: Expression, truth: boolean): Claim => {
    if (test.type === "unary") return gives(test.operand, !truth);
    if (test.type === "logical")
      return ((test.operator === "&&") === truth ? allOf : anyOf)(
        ...test.operands.map((operand) => gives(operand, truth)),
      );
    if (test.type === "conditional") {
      return anyOf(
        allOf(gives(test.test, true), gives(test.whenTrue, truth)),
        allOf(gives(test.test, false), gives(test.whenFalse, truth)),
      );
    }
    if (isOverruled(test)) return verdict === "for" ? allOf() : anyOf();
    return request.gives(rule, test, truth);
  };
  return gives(whole, true);
}

/** Another test of the same rule, with the value that it has when a part matters. */
export interface Guard {
  readonly test: Expression;
  readonly truth: boolean;
  /** It is evaluated after the part, to which `&&` joins it. */
  readonly follows: boolean;
}

/** The tests that lead the rule to a part, and those that must be true along with it. */
export function guardsOf(rule: ValidRule, part: Expression): Guard[] {
  const guards: Guard[] = [];
  let isNegated = false;
  for (let outer: Expression | undefined = rule.expression; outer && outer !== part;) {
    const subtests: readonly Expression[] = subtestsOf(outer);
    const at = subtests.findIndex((subtest) => encloses(subtest, part));
    if (outer.type === "conditional" && at > 0)
      guards.push({ test: outer.test, truth: at === 1, follows: false });
    if (outer.type === "logical") {
      const truth = outer.operator === "&&";
      for (const [i, test] of subtests.entries())
        if (i < at || (i > at && truth && !isNegated)) guards.push({ test, truth, follows: i > at });
    }
    isNegated ||= outer.type === "unary";
    outer = subtests[at];
  }
  return guards;
}

export function allHold(request: SymbolicRequest, rule: ValidRule, guards: readonly Guard[]): Claim {
  return allOf(...guards.map(({ test, truth }) => request.gives(rule, test, truth)));
}
