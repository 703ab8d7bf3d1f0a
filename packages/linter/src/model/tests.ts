import { allOf, anyOf, type Claim, type SymbolicRequest } from "@rules-lint/engine";
import { encloses, type Expression } from "@rules-lint/language";
import { subtestsOf, type ValidRule } from "./syntax";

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

/** The rule gets as far as the part, and the tests that `&&` joins to it on the right are true as well. */
export function inContext(request: SymbolicRequest, rule: ValidRule, part: Expression): Claim {
  const following: Expression[] = [];
  for (let test: Expression | undefined = rule.expression; test && test !== part && test.type !== "unary";) {
    const subtests: readonly Expression[] = subtestsOf(test);
    const at = subtests.findIndex((subtest) => encloses(subtest, part));
    if (test.type === "logical" && test.operator === "&&") following.push(...subtests.slice(at + 1));
    test = subtests[at];
  }
  return allOf(request.reaches(rule, part), ...following.map((test) => request.gives(rule, test, true)));
}
