import { memoized } from "../memoized";
import type { Call, Expression, Head, Link, Member } from "./ast";

/** Computes along a chain such as `a.b(c).d + e` in a loop, so that its length costs no stack. */
export function foldChain<T>(
  expression: Expression,
  start: (head: Head) => T,
  step: (left: T, link: Link) => T,
): T {
  const links: Link[] = [];
  let head = expression;
  while ("left" in head) {
    links.push(head);
    head = head.left;
  }
  return links.reduceRight(step, start(head));
}

/** In the order in which they are written. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.type) {
    case "array":
      return expression.items;
    case "unary":
      return [expression.operand];
    case "logical":
      return expression.operands;
    case "conditional":
      return [expression.test, expression.whenTrue, expression.whenFalse];
    case "member":
      return [expression.left];
    case "index":
      return [expression.left, expression.index];
    case "call":
      return [expression.left, ...expression.args];
    case "binary":
      return [expression.left, expression.right];
    default:
      return [];
  }
}

/** The expression and everything in it, each part before its own parts. */
export const partsOf = memoized((expression: Expression): readonly Expression[] => {
  const parts: Expression[] = [];
  const pending = [expression];
  for (let part = pending.pop(); part; part = pending.pop()) {
    parts.push(part);
    for (const child of childrenOf(part).toReversed()) pending.push(child);
  }
  return parts;
});

/** The parts that enclose an offset, outermost first. An offset at a part's end counts as inside. */
export function partsAt(expression: Expression, offset: number): Expression[] {
  const enclosing: Expression[] = [];
  const holdsOffset = ({ start, end }: Expression): boolean => start <= offset && offset <= end;
  for (let part = [expression].find(holdsOffset); part; part = childrenOf(part).find(holdsOffset)) {
    enclosing.push(part);
  }
  return enclosing;
}

export type MethodCall = Call & { readonly left: Member };

/** Whether this is `receiver.name(…)` for one of the names. */
export function isCallOf(expression: Expression, ...names: string[]): expression is MethodCall {
  return (
    expression.type === "call" && expression.left.type === "member" && names.includes(expression.left.name)
  );
}

/** No claim lies deeper, and checks ask about every link of a chain. */
const MOST_NAMES = 32;

/** `auth.token.email` as its names, or nothing for what is not a variable with plain members. */
export function memberNames(expression: Expression): string[] | undefined {
  const names: string[] = [];
  let part = expression;
  for (; part.type === "member" && names.length < MOST_NAMES; part = part.left) names.push(part.name);
  return part.type === "variable" ? [part.name, ...names.reverse()] : undefined;
}
