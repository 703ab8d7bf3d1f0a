import type { Expression } from "../expression/ast";
import { isCallOf, type MethodCall, partsOf } from "../expression/walk";
import { memoized } from "../memoized";
import { resolveChild, resolveSnapshot, type SnapshotPath } from "./snapshot-path";
import type { Rule } from "./tree";

/** A place at which a rule looks into the database. */
export interface Lookup {
  readonly path: SnapshotPath;
  /** The call that looks, such as `val()` or `hasChild(…)`. */
  readonly call: Expression;
  readonly method: string;
}

const LOOKING = [
  "val",
  "exists",
  "isString",
  "isNumber",
  "isBoolean",
  "getPriority",
  "hasChild",
  "hasChildren",
];

const lookingCallsIn = memoized((expression: Expression) =>
  partsOf(expression).filter((part) => isCallOf(part, ...LOOKING)),
);

export const lookupsIn = memoized((rule: Rule): readonly Lookup[] =>
  rule.expression ? lookingCallsIn(rule.expression).flatMap((call) => lookupsBy(rule, call)) : [],
);

function lookupsBy(rule: Rule, call: MethodCall): Lookup[] {
  const from = resolveSnapshot(rule, call.left.left);
  if (!from) return [];
  const paths =
    call.args.length === 0
      ? [from]
      : pathArguments(call).map((argument) => resolveChild(rule, from, argument));
  return paths.map((path) => ({ path, call, method: call.left.name }));
}

/** The arguments that are paths, if this is a call of child(), hasChild() or hasChildren(). */
export function pathArguments(part: Expression): readonly Expression[] {
  if (!isCallOf(part, "child", "hasChild", "hasChildren")) return [];
  return part.args.flatMap((argument) => (argument.type === "array" ? argument.items : [argument]));
}

/** The path that `….val()` reads. */
export function valuePath(rule: Rule, expression: Expression): SnapshotPath | undefined {
  return isCallOf(expression, "val") ? resolveSnapshot(rule, expression.left.left) : undefined;
}
