import { forbiddenCharacter } from "../keys";
import { memoized } from "../memoized";
import { type Binary, type Expression, isEquality, isOrdering, type Literal } from "./ast";
import { childrenOf, memberNames, partsOf } from "./walk";

export const variablesIn = memoized((expression: Expression): readonly string[] => {
  const names = new Set<string>();
  for (const part of partsOf(expression)) if (part.type === "variable") names.add(part.name);
  return [...names];
});

export function mentions(expression: Expression, ...names: string[]): boolean {
  const variables = variablesIn(expression);
  return names.some((name) => variables.includes(name));
}

export function isStringLiteral(
  expression: Expression | undefined,
): expression is Literal & { value: string } {
  return expression?.type === "literal" && typeof expression.value === "string";
}

export function isComparison(part: Expression): part is Binary {
  return part.type === "binary" && (isEquality(part.operator) || isOrdering(part.operator));
}

/** One side of a comparison, with the side that it is compared to. */
export interface Side {
  readonly comparison: Binary;
  readonly side: Expression;
  readonly other: Expression;
}

export const sidesIn = memoized((expression: Expression): readonly Side[] =>
  partsOf(expression)
    .filter(isComparison)
    .flatMap((comparison) => [
      { comparison, side: comparison.left, other: comparison.right },
      { comparison, side: comparison.right, other: comparison.left },
    ]),
);

/** `token.email` for `auth.token.email`, the empty string for `auth`, and nothing for the rest. */
export function claimPath(expression: Expression): string | undefined {
  const names = memberNames(expression);
  return names?.[0] === "auth" ? names.slice(1).join(".") : undefined;
}

export function isUserId(expression: Expression | undefined): boolean {
  return (
    expression !== undefined && ["uid", "token.sub", "token.user_id"].includes(claimPath(expression) ?? "")
  );
}

/** The operands of `&&`, `||`, `!` and `?:`, which are tests themselves. Any other test has none. */
export function subtestsOf(test: Expression): readonly Expression[] {
  const joinsTests =
    test.type === "logical" ||
    test.type === "conditional" ||
    (test.type === "unary" && test.operator === "!");
  return joinsTests ? childrenOf(test) : [];
}

/** The texts that a rule compares `auth.uid` with although no key can be them. Only a custom token has such an id. */
export function unusualIdsIn(expression: Expression): string[] {
  return sidesIn(expression).flatMap(({ side, other }) =>
    isUserId(side) && isStringLiteral(other) && forbiddenCharacter(other.value) ? [other.value] : [],
  );
}
