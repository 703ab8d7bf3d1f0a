import type { Place } from "@rules-lint/engine";
import {
  type Expression,
  isCallOf,
  partsOf,
  type PathStep,
  resolveChild,
  resolveSnapshot,
  type Rule,
  type SnapshotPath,
  stepsOf,
} from "@rules-lint/language";
import { mentions, type Side, sidesIn, type ValidRule, valuePath } from "./syntax";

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

const lookups = new WeakMap<Rule, Lookup[]>();

export function lookupsIn(rule: ValidRule): Lookup[] {
  const found = lookups.get(rule) ?? partsOf(rule.expression).flatMap((call) => lookupsBy(rule, call));
  lookups.set(rule, found);
  return found;
}

function lookupsBy(rule: Rule, call: Expression): Lookup[] {
  if (!isCallOf(call, ...LOOKING)) return [];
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

/** The locations that a path may denote. A computed key stands for those that the rules do not name. */
export function placeOfPath({ node }: Rule, path: SnapshotPath): Place {
  const namedBeside = ({ previous }: PathStep): string[] => [
    ...((previous ? previous.node : node.lineage[0])?.children.keys() ?? []),
  ];
  return stepsOf(path).map((step) => {
    if (step.type === "key") return { key: step.text };
    return {
      key: step.node?.key ?? (step.type === "wildcard" ? step.text : "$id"),
      except: namedBeside(step),
    };
  });
}

/** Whether the writer must supply something that is stored elsewhere, such as an invitation code or a password. */
export function asksForSecret(rule: ValidRule): boolean {
  const isStoredElsewhere = (side: Expression): boolean =>
    valuePath(rule, side) !== undefined && mentions(side, "root");
  const isLookedUp = ({ path }: Lookup): boolean =>
    !path.isNew && stepsOf(path).some(({ expression }) => expression && mentions(expression, "newData"));
  return (
    lookupsIn(rule).some(isLookedUp) ||
    sidesIn(rule.expression).some(
      ({ side, other }) => valuePath(rule, side)?.isNew && isStoredElsewhere(other),
    )
  );
}

/** Whether a rule looks up the stored owner, or their last sign of life, as one does to replace a host who has left. */
export function handsOver(rule: ValidRule): boolean {
  const isKeyedByOwner = ({ path }: Lookup): boolean =>
    stepsOf(path).some(
      ({ expression }) =>
        expression && valuePath(rule, expression)?.node === rule.node && mentions(expression, "data"),
    );
  const isExpiry = ({ side, other }: Side): boolean => mentions(side, "data") && mentions(other, "now");
  return lookupsIn(rule).some(isKeyedByOwner) || sidesIn(rule.expression).some(isExpiry);
}
