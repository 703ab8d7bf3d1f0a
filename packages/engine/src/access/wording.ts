import {
  type Binary,
  type Expression,
  isCallOf,
  isComparison,
  isEquality,
  joinPath,
  lookupsIn,
  partsOf,
  resolveSnapshot,
  type Rule,
  type SnapshotPath,
  stepsOf,
  valuePath,
} from "@rules-lint/language";

const OPPOSITES: Readonly<Partial<Record<Binary["operator"], string>>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/**
 * Says that a test has this outcome, as `/posts/$id/status == 'open'`. Snapshots become absolute paths,
 * since `data` means something else in each rule, and the reader does not see which rule this is.
 */
export function describeTest(rule: Rule, test: Expression, truth: boolean, isNested = false): string {
  if (test.type === "unary") return describeTest(rule, test.operand, !truth, isNested);
  if (test.type === "logical") {
    const isChoice = (test.operator === "||") === truth;
    const parts = test.operands.map((operand) => describeTest(rule, operand, truth, true));
    const text = parts.join(isChoice ? " or " : " and ");
    return isNested ? `(${text})` : isChoice ? `either ${text}` : text;
  }
  const [path, isPresent] = existenceIn(rule, test) ?? [];
  if (path) return describeExistence(rule, path, isPresent === truth);
  if (!isComparison(test)) return `${truth ? "" : "not "}${spell(rule, test)}`;
  const operator = truth ? test.operator : OPPOSITES[test.operator];
  return `${spellOperand(rule, test.left)} ${operator} ${spellOperand(rule, test.right)}`;
}

export function describeExistence(rule: Rule, path: SnapshotPath, isPresent: boolean): string {
  return `${spellPath(rule, path)} ${isPresent ? "exists" : "is absent"}`;
}

/** The path of which a test asks only whether it holds data, and the answer that makes the test true. */
function existenceIn(rule: Rule, test: Expression): [SnapshotPath, isPresent: boolean] | undefined {
  if (isCallOf(test, "exists", "hasChild")) {
    const lookup = lookupsIn(rule).find(({ call }) => call === test);
    return lookup && [lookup.path, true];
  }
  if (test.type !== "binary" || !isEquality(test.operator)) return undefined;
  const path = valuePath(rule, test.left) ?? valuePath(rule, test.right);
  const hasNull = [test.left, test.right].some((side) => side.type === "literal" && side.value === null);
  return path && hasNull ? [path, test.operator === "!="] : undefined;
}

function spellOperand(rule: Rule, operand: Expression): string {
  const isCompound = operand.type === "logical" || operand.type === "conditional" || isComparison(operand);
  return isCompound ? `(${spell(rule, operand)})` : spell(rule, operand);
}

/** The rule's own text, with a path in place of each snapshot or its `val()`. */
function spell(rule: Rule, expression: Expression): string {
  let text = "";
  let offset = expression.start;
  for (const part of partsOf(expression)) {
    const path = part.start >= offset && (valuePath(rule, part) ?? resolveSnapshot(rule, part));
    if (!path) continue;
    text += rule.source.slice(offset, part.start) + spellPath(rule, path);
    offset = part.end;
  }
  return text + rule.source.slice(offset, expression.end);
}

function spellPath(rule: Rule, path: SnapshotPath): string {
  const keys = stepsOf(path).map(({ type, text, expression }) =>
    type === "computed" ? `{${expression ? spell(rule, expression) : text}}` : text,
  );
  return `${path.isNew ? "new " : ""}${joinPath(keys)}`;
}
