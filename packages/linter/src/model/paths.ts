import type { Place } from "@rules-lint/engine";
import { type PathStep, type Rule, type SnapshotPath, stepsOf } from "@rules-lint/language";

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
