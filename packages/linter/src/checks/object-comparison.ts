import { childNodes, describeSnapshotPath, isEquality, type RuleNode, spanOf } from "@rules-lint/language";
import type { Check } from "../check";
import { inRule } from "../model/reports";
import { kindsOf } from "../model/schema";
import { isLiterally, isNullLiteral, sidesIn, validRules, valuePath } from "../model/syntax";

export const objectComparison: Check = {
  id: "object-comparison",
  severity: "warning",
  summary: "The value of a node with children is compared, and equals nothing.",
  *run(context) {
    for (const rule of validRules(context.file)) {
      const reported = new Set<unknown>();
      for (const { comparison, side, other } of sidesIn(rule.expression)) {
        const path = valuePath(rule, side);
        if (!path || !isEquality(comparison.operator) || isNullLiteral(other) || reported.has(comparison))
          continue;
        if (
          !path.node?.validate &&
          !declaresChildren(path.node) &&
          !rule.source.includes("hasChild") &&
          !path.last?.previous?.node?.validate
        )
          continue;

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
