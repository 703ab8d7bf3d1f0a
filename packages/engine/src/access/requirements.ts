import { excerpt, type Expression, mentions, type Rule, subtestsOf, textOf } from "@rules-lint/language";
import { allOf, type Claim, isStranger, placeOf, type Solver, type SymbolicRequest } from "../solver";
import type { Credential } from "./audience";
import { credentialIn } from "./credentials";

const LONGEST_TEST = 120;

/** One test of a rule, with the outcome that helps the rule to pass. */
export interface Requirement {
  readonly text: string;
  /** Present if it is proved that no stranger meets it. */
  readonly credential: Credential | undefined;
  isMet(request: SymbolicRequest): Claim;
}

/** The tests of a rule that concern the user or the circumstances, rather than the value written. */
export function requirementsOf(solver: Solver, rule: Rule): Requirement[] {
  const operation = rule.kind === "read" ? "read" : "write";
  const stranger = solver.request({ operation, place: placeOf(rule.node), user: solver.user("newcomer") });
  return (rule.expression ? outcomesIn(rule.expression, true) : [])
    .filter(([test]) => mentions(test, "auth") || isCircumstance(rule, test))
    .flatMap(([test, truth]) => {
      const isMet = (request: SymbolicRequest): Claim => request.gives(rule, test, truth);
      const named = credentialIn(rule, test);
      const isCredential =
        named && solver.refutes({ steps: [stranger], claim: allOf(isMet(stranger), isStranger(stranger)) });
      if (!isCredential && !isCircumstance(rule, test)) return [];
      const source = excerpt(textOf(rule.source, test), LONGEST_TEST);
      const text = truth ? source : test.type === "binary" ? `!(${source})` : `!${source}`;
      return [{ text, credential: isCredential ? named : undefined, isMet }];
    });
}

function isCircumstance({ kind }: Rule, test: Expression): boolean {
  if (mentions(test, "root")) return true;
  if (mentions(test, "newData") || test.type === "literal") return false;
  // What a `.validate` says of a key alone is part of the schema.
  return kind !== "validate" || mentions(test, "auth", "data", "now");
}

function outcomesIn(test: Expression, truth: boolean): [test: Expression, truth: boolean][] {
  const subtests = subtestsOf(test);
  if (subtests.length === 0) return [[test, truth]];
  return subtests.flatMap((subtest) =>
    test.type === "conditional" && subtest === test.test
      ? [...outcomesIn(subtest, true), ...outcomesIn(subtest, false)]
      : outcomesIn(subtest, test.type === "unary" ? !truth : truth),
  );
}
