import {
  claimPath,
  excerpt,
  type Expression,
  isUserId,
  mentions,
  type Rule,
  type Side,
  sidesIn,
  subtestsOf,
  valuePath,
} from "@rules-lint/language";
import { allOf, type Claim, isStranger, noneOf, placeOf, type Solver, type SymbolicRequest } from "../solver";
import type { Credential } from "./audience";
import { credentialIn } from "./credentials";
import { describeExistence, describeTest } from "./wording";

const LONGEST_TEST = 300;

/** One test of a rule, with the outcome that helps the rule to pass. */
export interface Requirement {
  /**
   * - `credential`: it is proved that no stranger meets it.
   * - `circumstance`: it concerns the stored data, the time, the query or the way of signing in.
   * - `null match`: a claim that the user lacks equals a value that is absent.
   * - `value`: it ties the value written to the user or to the stored data.
   */
  readonly kind: "credential" | "circumstance" | "null match" | "value";
  readonly text: string;
  readonly credential?: Credential;
  isMet(request: SymbolicRequest): Claim;
}

/** The tests of a rule that bear on who gets through, and when. Those of a value's shape do not. */
export function requirementsOf(solver: Solver, rule: Rule): Requirement[] {
  const operation = rule.kind === "read" ? "read" : "write";
  const stranger = solver.request({ operation, place: placeOf(rule.node), user: solver.user("newcomer") });
  return rule.expression ? within(rule.expression, true) : [];

  function within(test: Expression, truth: boolean): Requirement[] {
    const subtests = subtestsOf(test);
    if (subtests.length === 0) return classify(test, truth);
    const parts = subtests.map((subtest) =>
      test.type === "conditional" && subtest === test.test
        ? [...within(subtest, true), ...within(subtest, false)]
        : within(subtest, test.type === "unary" ? !truth : truth),
    );
    const isChoice = test.type === "logical" && (test.operator === "||") === truth;
    if (!isChoice || mentions(test, "newData")) return parts.flat();
    // A choice among circumstances stays whole, or each of them would multiply the ways in. So does one
    // that all strangers meet, such as "not banned, or the ban is over", since it holds no privilege.
    const whole = requirement("circumstance", test, truth);
    const isOpenToAll = parts.some(
      (each) =>
        areCircumstances(each) && noStranger(noneOf(allOf(...each.map((part) => part.isMet(stranger))))),
    );
    return parts.every(areCircumstances) || isOpenToAll ? [whole] : parts.flat();
  }

  function noStranger(claim: Claim): boolean {
    return solver.refutes({ steps: [stranger], claim: allOf(claim, isStranger(stranger)) });
  }

  function classify(test: Expression, truth: boolean): Requirement[] {
    if (test.type === "literal" || asksIfSignedIn(test)) return [];
    const match = matchIn(rule, test, truth);
    const plain = requirement("circumstance", test, truth);
    const isAbsent = (request: SymbolicRequest): Claim[] =>
      match ? [request.givesKind(rule, match.other, "null")] : [];
    const isMet = (request: SymbolicRequest): Claim =>
      allOf(plain.isMet(request), noneOf(...isAbsent(request)));

    const named = credentialIn(rule, test, truth);
    if (named && noStranger(isMet(stranger))) {
      const { text } = plain;
      const held: Requirement = { kind: "credential", text, credential: { ...named, test: text }, isMet };
      const path = match && valuePath(rule, match.other);
      if (!path) return [held];
      return [
        held,
        {
          kind: "null match",
          text: describeExistence(rule, path, false),
          isMet: (request) => allOf(plain.isMet(request), ...isAbsent(request)),
        },
      ];
    }
    if (mentions(test, "newData")) return mentions(test, "auth", "root") ? [{ ...plain, kind: "value" }] : [];
    // What a `.validate` says of a key alone is part of the schema.
    return rule.kind !== "validate" || mentions(test, "auth", "data", "root", "now") ? [plain] : [];
  }

  function requirement(kind: Requirement["kind"], test: Expression, truth: boolean): Requirement {
    const text = excerpt(describeTest(rule, test, truth), LONGEST_TEST);
    return { kind, text, isMet: (request) => request.gives(rule, test, truth) };
  }
}

function areCircumstances(requirements: readonly Requirement[]): boolean {
  return requirements.length > 0 && requirements.every(({ kind }) => kind === "circumstance");
}

function sidesOf(test: Expression): Side[] {
  return sidesIn(test).filter(({ comparison }) => comparison === test);
}

function asksIfSignedIn(test: Expression): boolean {
  return sidesOf(test).some(
    ({ side, other }) =>
      (claimPath(side) === "" || isUserId(side)) && other.type === "literal" && other.value === null,
  );
}

/** The claim, if the outcome is that it equals a stored value. */
function matchIn(rule: Rule, test: Expression, truth: boolean): Side | undefined {
  return sidesOf(test).find(
    ({ comparison, side, other }) =>
      comparison.operator === (truth ? "==" : "!=") &&
      claimPath(side) &&
      valuePath(rule, other)?.isNew === false,
  );
}
