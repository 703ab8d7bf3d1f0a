import type { Expression, Head, Link } from "../expression/ast";
import { foldChain, isCallOf } from "../expression/walk";
import { joinPath } from "../keys";
import { memoized } from "../memoized";
import { type Span, spanOf, textOf } from "../text/span";
import { excerpt } from "../text/wording";
import { childFor, type Rule, type RuleNode, wildcardNamed } from "./tree";

/** One key of a snapshot's path. */
export interface PathStep {
  /** A literal key, the `$name` of a wildcard, or the text that computes the key. */
  readonly text: string;
  readonly type: "key" | "wildcard" | "computed";
  /** What the key is read from, when that is one whole expression such as `auth.uid`. */
  readonly expression?: Expression;
  /** Where the rule spells it. Absent for the steps that lead to the rule's own node. */
  readonly span?: Span;
  /** The node whose rules apply there, as far as the tree says. */
  readonly node: RuleNode | undefined;
  readonly previous: PathStep | undefined;
}

export interface SnapshotPath {
  /** Absent at the root. */
  readonly last: PathStep | undefined;
  readonly node: RuleNode | undefined;
  /** It starts from `newData`, so it shows the database after the write. */
  readonly isNew: boolean;
}

/** The absolute path that a snapshot expression denotes, or nothing for any other expression. */
export function resolveSnapshot(rule: Rule, expression: Expression): SnapshotPath | undefined {
  if (expression.type !== "variable" && !isCallOf(expression, "child", "parent")) return undefined;
  const resolved = snapshotsIn(rule);
  return resolved.get(expression) ?? resolve(rule, expression, resolved);
}

/** The path that an argument of child(), hasChild() or hasChildren([…]) leads to. */
export function resolveChild(rule: Rule, from: SnapshotPath, argument: Expression): SnapshotPath {
  return segmentsOf(rule, argument).reduce((path, { text, type, expression, span }) => {
    const node = type === "key" ? path.node && childFor(path.node, text) : path.node?.wildcard;
    return { last: { text, type, expression, span, node, previous: path.last }, node, isNew: path.isNew };
  }, from);
}

export function stepsOf({ last }: SnapshotPath): PathStep[] {
  const steps: PathStep[] = [];
  for (let step = last; step; step = step.previous) steps.push(step);
  return steps.reverse();
}

/** As `/users/{auth.uid}/role`. */
export function describeSnapshotPath(path: SnapshotPath): string {
  return joinPath(
    stepsOf(path).map(({ type, text }) => (type === "computed" ? `{${excerpt(text, 40)}}` : text)),
  );
}

type Resolved = Map<Expression, SnapshotPath>;

/** A chain is resolved once for all its links, so that asking about each of them stays linear. */
const snapshotsIn = memoized<Rule, Resolved>(() => new Map());

function resolve(rule: Rule, expression: Expression, resolved: Resolved): SnapshotPath | undefined {
  const root = rule.node.lineage[0];
  const start = (head: Head): SnapshotPath | undefined => {
    if (head.type !== "variable" || !["root", "data", "newData"].includes(head.name)) return undefined;
    const last = (head.name === "root" ? [] : rule.node.lineage.slice(1)).reduce<PathStep | undefined>(
      (previous, node) => ({ text: node.key, type: node.isWildcard ? "wildcard" : "key", node, previous }),
      undefined,
    );
    return { last, node: last ? last.node : root, isNew: head.name === "newData" };
  };
  const step = (path: SnapshotPath | undefined, link: Link): SnapshotPath | undefined => {
    if (!path) return undefined;
    if (link.type === "member") return link.name === "child" || link.name === "parent" ? path : undefined;
    if (isCallOf(link, "child") && link.args[0]) return resolveChild(rule, path, link.args[0]);
    if (!isCallOf(link, "parent") || !path.last) return undefined;
    const last = path.last.previous;
    return { last, node: last ? last.node : root, isNew: path.isNew };
  };
  const remember = (part: Expression, path: SnapshotPath | undefined): SnapshotPath | undefined => {
    if (path && part.type !== "member") resolved.set(part, path);
    return path;
  };
  foldChain(
    expression,
    (head) => resolved.get(head) ?? remember(head, start(head)),
    (path, link) => resolved.get(link) ?? remember(link, step(path, link)),
  );
  return resolved.get(expression);
}

type Segment = Omit<PathStep, "node" | "previous">;

/** Splits `'users/' + auth.uid + '/role'` at the slashes in its literals. */
function segmentsOf(rule: Rule, argument: Expression): Segment[] {
  const groups: Segment[][] = [[]];
  for (const part of concatenatedParts(argument)) {
    if (part.type !== "literal" || typeof part.value !== "string") {
      const isWildcard = part.type === "variable" && wildcardNamed(rule.node, part.name) !== undefined;
      groups.at(-1)?.push({
        text: textOf(rule.source, part),
        type: isWildcard ? "wildcard" : "computed",
        expression: part,
        span: spanOf(part),
      });
      continue;
    }
    const isPlain = part.end - part.start === part.value.length + 2;
    let start = part.start + 1;
    part.value.split("/").forEach((text, i) => {
      if (i > 0) groups.push([]);
      if (text !== "")
        groups
          .at(-1)
          ?.push({ text, type: "key", span: isPlain ? { start, end: start + text.length } : spanOf(part) });
      start += text.length + 1;
    });
  }
  return groups.flatMap((group) => {
    if (group.length < 2) return group;
    const text = group.map((piece) => (piece.type === "key" ? `'${piece.text}'` : piece.text)).join(" + ");
    return [
      {
        text,
        type: "computed",
        span: {
          start: group[0]?.span?.start ?? argument.start,
          end: group.at(-1)?.span?.end ?? argument.end,
        },
      },
    ];
  });
}

/** The operands of a chain of `+`, or the expression itself. */
export function concatenatedParts(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  let first = expression;
  for (; first.type === "binary" && first.operator === "+"; first = first.left) parts.push(first.right);
  return [first, ...parts.reverse()];
}
