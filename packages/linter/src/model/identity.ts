import {
  claimPath,
  type Expression,
  isStringLiteral,
  isUserId,
  memoized,
  partsOf,
  type RuleNode,
  type RulesFile,
  sidesIn,
  stringLiteral,
} from "@rules-lint/language";
import type { Context } from "../check";
import { namesOwnerId, namesUser } from "./names";
import { fieldsIn } from "./schema";
import { isNullLiteral, isWildcard, type ValidRule } from "./syntax";

/** The tests that `&&` joins at the top of a rule, each of which must be true for it to pass. */
const requiredTests = memoized((test: Expression): readonly Expression[] =>
  test.type === "logical" && test.operator === "&&" ? test.operands.flatMap(requiredTests) : [test],
);

function requires(
  { expression }: ValidRule,
  operator: "==" | "!=",
  fits: (side: Expression, other: Expression) => boolean,
): boolean {
  return requiredTests(expression).some(
    (test) =>
      test.type === "binary" &&
      test.operator === operator &&
      (fits(test.left, test.right) || fits(test.right, test.left)),
  );
}

/** Whether the rule plainly passes only under the user's own key, as `auth.uid === $uid` does. */
export function isForKeyOwner(rule: ValidRule): boolean {
  return requires(rule, "==", (side, other) => isUserId(side) && isWildcard(rule, other));
}

/** Whether the rule plainly passes only for one user, whose id it spells. */
export function isForNamedUser(rule: ValidRule): boolean {
  return requires(rule, "==", (side, other) => isUserId(side) && isStringLiteral(other));
}

/** Whether the rule anywhere compares this wildcard with the user's id. */
export function tiesKeyToUser({ expression }: ValidRule, key: string): boolean {
  return sidesIn(expression).some(
    ({ comparison, side, other }) =>
      comparison.operator === "==" && side.type === "variable" && side.name === key && isUserId(other),
  );
}

/** False if no signed-out client passes. Most rules say so outright, which spares the solver. */
export function mayPassSignedOut({ requests }: Context, rule: ValidRule): boolean {
  const isGuarded = requires(
    rule,
    "!=",
    (side, other) => claimPath(side) !== undefined && isNullLiteral(other),
  );
  if (isGuarded || isForKeyOwner(rule)) return false;
  const request = requests.all(rule, "signedOut");
  return !requests.never(request, request.passes(rule));
}

export const readsClaim = memoized((test: Expression) => partsOf(test).some((part) => claimPath(part)));

/** A test that a signed-out client may pass by accident. A comparison with null shows that the author has them in mind. */
export function comparesClaim(test: Expression): boolean {
  return (
    test.type === "binary" && !isNullLiteral(test.left) && !isNullLiteral(test.right) && readsClaim(test)
  );
}

/** A test of who may write that could stand at this node, for a help text. */
export function ownerTestAt(file: RulesFile, node: RuleNode): string {
  const wildcards = node.lineage.filter(({ isWildcard }) => isWildcard);
  const key = wildcards.findLast(({ key }) => namesUser(key))?.key;
  if (key) return `auth.uid === ${key}`;
  if (wildcards.length === 0) return "auth.token.admin === true";
  const fields = [...node.children.keys(), ...(fieldsIn(file).mentioned.get(node) ?? [])];
  const field = fields.sort().find(namesOwnerId) ?? "owner";
  return `(!data.exists() || data.child(${stringLiteral(field)}).val() === auth.uid)`;
}
