import {
  claimPath,
  excerpt,
  type Expression,
  memoized,
  mentions,
  type Rule,
  type RulesFile,
  type Side,
  subtestsOf,
  textOf,
} from "@rules-lint/language";

/** A rule that the server would load. Only those have a meaning to reason about. */
export type ValidRule = Rule & { readonly expression: Expression };

export function isValid(rule: Rule | undefined): rule is ValidRule {
  return rule?.isValid === true;
}

export const validRules = memoized(({ rules }: RulesFile): readonly ValidRule[] => rules.filter(isValid));

/** Whether the rule is just `true`, or just `false`, quoted or not. */
export function isLiterally(rule: Rule | undefined, value: boolean): boolean {
  return rule?.expression?.type === "literal" && rule.expression.value === value;
}

/** The `.read` and `.write` rules that may grant something, parents before children. */
export function grantsIn(file: RulesFile, kind?: "read" | "write"): ValidRule[] {
  return validRules(file).filter(
    (rule) => (kind ? rule.kind === kind : rule.kind !== "validate") && !isLiterally(rule, false),
  );
}

/** The rules of the same kind above this one that may grant something, outermost first. */
export function grantsAbove({ node, kind }: Rule): ValidRule[] {
  return node.lineage
    .slice(0, -1)
    .map((ancestor) => ancestor[kind])
    .filter(isValid)
    .filter((rule) => !isLiterally(rule, false));
}

/** A part of a rule as the author wrote it, cut to suit a message. */
export function quote(rule: Rule, part: Expression): string {
  return excerpt(textOf(rule.source, part));
}

export function isNullLiteral(expression: Expression): boolean {
  return expression.type === "literal" && expression.value === null;
}

export function isWildcard(rule: Rule, expression: Expression): boolean {
  return expression.type === "variable" && rule.wildcards.includes(expression.name);
}

/** `auth === null`, or the like for a member of `auth`, with either operator. */
export function comparesAuthWithNull({ side, other }: Side): boolean {
  return claimPath(side) !== undefined && isNullLiteral(other);
}

/** The tests that a rule is made of, without what joins them. */
export const simpleTestsIn = memoized((test: Expression): readonly Expression[] => {
  const subtests = subtestsOf(test);
  return subtests.length > 0 ? subtests.flatMap(simpleTestsIn) : [test];
});

/** The text of a test that means the same wherever it stands, so that it is examined only once. */
export function portableName(rule: ValidRule, test: Expression): string | undefined {
  const text = textOf(rule.source, test);
  const dependsOnPlace =
    text.includes("parent") ||
    (mentions(test, "root") && mentions(test, "data", "newData")) ||
    !rule.node.parent;
  return dependsOnPlace ? undefined : `${rule.kind === "read"} ${text}`;
}
