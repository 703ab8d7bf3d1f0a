import {
  childNodes,
  describeSnapshotPath,
  isCallOf,
  isEquality,
  type RuleNode,
  type RulesFile,
  spanOf,
} from "@rules-lint/language";
import type { Check } from "../check";
import { lookupsIn } from "../model/paths";
import { inRule } from "../model/reports";
import { kindsOf } from "../model/schema";
import { isLiterally, isNullLiteral, sidesIn, validRules, valuePath } from "../model/syntax";

export const objectComparison: Check = {
  id: "object-comparison",
  severity: "warning",
  summary: "The value of a node with children is compared, and equals nothing.",
  *run(context) {
    const parents = parentsIn(context.file);
    for (const rule of validRules(context.file)) {
      const reported = new Set<unknown>();
      for (const { comparison, side, other } of sidesIn(rule.expression)) {
        const path = valuePath(rule, side);
        if (!path || !isEquality(comparison.operator) || isNullLiteral(other) || reported.has(comparison))
          continue;
        if (!declaresChildren(path.node) && !parents.has(describeSnapshotPath(path))) continue;

        const kinds = kindsOf(context, rule, comparison, side, ["string", "children"]);
        const isRecord =
          kinds.includes("children") && declaresChildren(path.node) && valuePath(rule, other) !== undefined;
        if (!isRecord && (kinds.join() !== "children" || kindsOf(context, rule, comparison, side).length > 1))
          continue;
        reported.add(comparison);
        yield inRule(rule, {
          message: `${describeSnapshotPath(path)} has children, and the val() of such a node equals nothing, not even itself: while it has them, this is always ${comparison.operator === "!="}.`,
          help: "Compare its fields one by one, as in newData.child('a').val() === data.child('a').val().",
          span: spanOf(comparison),
        });
      }
    }
  },
};

function declaresChildren(node: RuleNode | undefined): boolean {
  return node !== undefined && childNodes(node).some((child) => !isLiterally(child.validate, false));
}

/** The paths under which some rule looks for children. Only those can be proved to have any. */
function parentsIn(file: RulesFile): Set<string> {
  const paths = validRules(file)
    .flatMap(lookupsIn)
    .map(({ path, call }) => {
      const isAboutChildren = isCallOf(call, "hasChildren") && call.args.length === 0;
      return { ...path, last: isAboutChildren ? path.last : path.last?.previous };
    });
  return new Set(paths.map(describeSnapshotPath));
}
