import { allOf, hasValidation, leavesData } from "@rules-lint/engine";
import { locate, rulesDownTo } from "@rules-lint/language";
import type { Check } from "../check";
import { outermost } from "../model/cascade";
import { lookupsIn } from "../model/paths";
import { grantsIn, isValid, type ValidRule } from "../model/syntax";

export const missingValidation: Check = {
  id: "missing-validation",
  severity: "info",
  summary: "A writable node has no .validate.",
  yieldsTo: ["public-write", "time-limited-rule"],
  run({ file, requests }) {
    const testsValue = (rule: ValidRule): boolean =>
      lookupsIn(rule).some(({ path, method }) => path.isNew && method.startsWith("is"));
    return outermost(grantsIn(file, "write"), (rule) => {
      const { node } = rule;
      if (hasValidation(node) || [rule, ...rulesDownTo(node, "validate").filter(isValid)].some(testsValue))
        return undefined;
      const request = requests.to(rule);
      if (
        !requests.sometimes(request, allOf(request.passes(rule), leavesData(request), request.allowed(file)))
      )
        return undefined;
      return {
        message: `${node.path} can be written, and no .validate limits what is stored there.`,
        help: "Add a .validate for its type, its fields and their sizes.",
        span: locate(rule),
        rules: [rule],
        isOftenDeliberate: false,
      };
    });
  },
};
