import type { Place } from "@rules-lint/engine";
import {
  type Expression,
  type Lookup,
  lookupsIn,
  mentions,
  type PathStep,
  type Rule,
  type Side,
  sidesIn,
  type SnapshotPath,
  stepsOf,
  valuePath,
} from "@rules-lint/language";
import type { ValidRule } from "./syntax";

export { type Lookup, lookupsIn, pathArguments } from "@rules-lint/language";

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

/** Whether a path may be another one, or lie below it. Keys that are not literal are taken to match. */
export function isAtOrBelow(path: SnapshotPath, top: SnapshotPath): boolean {
  const steps = stepsOf(path);
  return stepsOf(top).every(({ type, text }, i) => {
    const step = steps[i];
    return step !== undefined && (step.text === text || step.type !== "key" || type !== "key");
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
