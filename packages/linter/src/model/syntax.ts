import {
  type Binary,
  childrenOf,
  excerpt,
  type Expression,
  isCallOf,
  isEquality,
  isOrdering,
  type Literal,
  memberNames,
  partsOf,
  resolveSnapshot,
  type Rule,
  type RulesFile,
  type SnapshotPath,
  textOf,
} from "@rules-lint/language";

/** A rule that the server would load. Only those have a meaning to reason about. */
export type ValidRule = Rule & { readonly expression: Expression };

export function isValid(rule: Rule | undefined): rule is ValidRule {
  return rule?.isValid === true;
}

export function validRules({ rules }: RulesFile): ValidRule[] {
  return rules.filter(isValid);
}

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

export function mentions(expression: Expression, ...names: string[]): boolean {
  return partsOf(expression).some((part) => part.type === "variable" && names.includes(part.name));
}

export function isStringLiteral(
  expression: Expression | undefined,
): expression is Literal & { value: string } {
  return expression?.type === "literal" && typeof expression.value === "string";
}

export function isNullLiteral(expression: Expression): boolean {
  return expression.type === "literal" && expression.value === null;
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

export function sidesIn(expression: Expression): Side[] {
  return partsOf(expression)
    .filter(isComparison)
    .flatMap((comparison) => [
      { comparison, side: comparison.left, other: comparison.right },
      { comparison, side: comparison.right, other: comparison.left },
    ]);
}

/** `token.email` for `auth.token.email`, the empty string for `auth`, and nothing for the rest. */
export function claimPath(expression: Expression): string | undefined {
  const [variable, ...names] = memberNames(expression) ?? [];
  return variable === "auth" ? names.join(".") : undefined;
}

export function isUserId(expression: Expression | undefined): boolean {
  return (
    expression !== undefined && ["uid", "token.sub", "token.user_id"].includes(claimPath(expression) ?? "")
  );
}

/** The path that `….val()` reads. */
export function valuePath(rule: Rule, expression: Expression): SnapshotPath | undefined {
  return isCallOf(expression, "val") ? resolveSnapshot(rule, expression.left.left) : undefined;
}

/** The operands of `&&`, `||`, `!` and `?:`, which are tests themselves. Any other test has none. */
export function subtestsOf(test: Expression): readonly Expression[] {
  const joinsTests =
    test.type === "logical" ||
    test.type === "conditional" ||
    (test.type === "unary" && test.operator === "!");
  return joinsTests ? childrenOf(test) : [];
}

/** The tests that a rule is made of, without what joins them. */
export function simpleTestsIn(test: Expression): Expression[] {
  const subtests = subtestsOf(test);
  return subtests.length > 0 ? subtests.flatMap(simpleTestsIn) : [test];
}
