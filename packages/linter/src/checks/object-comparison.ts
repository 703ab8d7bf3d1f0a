import {
  describeSnapshotPath,
  isCallOf,
  isEquality,
  type PathStep,
  type RulesFile,
  sidesIn,
  spanOf,
  stepsOf,
  valuePath,
} from "@rules-lint/language";
import type { Check } from "../check";
import { kindsOf } from "../model/kinds";
import { lookupsIn } from "../model/paths";
import { Causes, inRule } from "../model/reports";
import { declaresChildren } from "../model/schema";
import { isNullLiteral, quote, validRules } from "../model/syntax";

export const objectComparison: Check = {
  id: "object-comparison",
  severity: "warning",
  summary: "The value of a node with children is compared, and equals nothing.",
  run(context) {
    const causes = new Causes();
    const parents = parentsIn(context.file);
    for (const rule of validRules(context.file)) {
      const reported = new Set<unknown>();
      for (const { comparison, side, other } of sidesIn(rule.expression)) {
        const path = valuePath(rule, side);
        if (!path || !isEquality(comparison.operator) || isNullLiteral(other) || reported.has(comparison))
          continue;
        if (!declaresChildren(path.node) && !parents.has(shapeOf(stepsOf(path)))) continue;
        if (kindsOf(context, rule, comparison, side).join() !== "children") continue;

        reported.add(comparison);
        const outcome = comparison.operator === "!=" ? "true, even if nothing has changed" : "false";
        const isPair = valuePath(rule, other) !== undefined;
        const report = inRule(rule, {
          message: `${describeSnapshotPath(path)} has children, and the val() of such a node equals nothing, not even itself. Whenever it exists, this is ${isPair ? outcome : comparison.operator === "!="}.`,
          help: isPair
            ? "Compare its fields one by one, as in newData.child('a').val() === data.child('a').val()."
            : `Compare one of its fields with ${quote(rule, other)}, or test for a key with hasChild() or exists().`,
          span: spanOf(comparison),
        });
        causes.add(describeSnapshotPath(path), report);
      }
    }
    return causes;
  },
};

/** The paths under which some rule looks for children. Only those can be proved to have any. */
function parentsIn(file: RulesFile): Set<string> {
  const parents = new Set<string>();
  for (const { path, call } of validRules(file).flatMap(lookupsIn)) {
    const steps = stepsOf(path);
    if (isCallOf(call, "hasChildren") && call.args.length === 0) parents.add(shapeOf(steps));
    while (steps.pop()) parents.add(shapeOf(steps));
  }
  return parents;
}

/** The same for all the ways to reach one place in the tree. */
function shapeOf(steps: readonly PathStep[]): string {
  return steps.map(({ type, text }) => (type === "key" ? text : "$")).join("/");
}
