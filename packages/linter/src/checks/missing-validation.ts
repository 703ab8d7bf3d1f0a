import { allOf, leavesData } from "@rules-lint/engine";
import { locate } from "@rules-lint/language";
import type { Check } from "../check";
import { outermost } from "../model/cascade";
import { nameOf } from "../model/reports";
import { grantsIn } from "../model/syntax";
import { isValidated, valueTestsIn } from "../model/validation";

export const missingValidation: Check = {
  id: "missing-validation",
  severity: "info",
  summary: "A writable node has no .validate.",
  yieldsTo: ["public-write", "time-limited-rule"],
  run({ file, requests }) {
    return outermost(grantsIn(file, "write"), (rule) => {
      const { node } = rule;
      // Comparing one field, such as the owner, says who may write rather than what.
      const testsShape = valueTestsIn(rule).some(
        ({ path, method }) => method.startsWith("is") || (method === "val" && path.node === node),
      );
      if (testsShape || isValidated(node)) return undefined;
      const request = requests.to(rule);
      if (
        !requests.sometimes(request, allOf(request.passes(rule), leavesData(request), request.allowed(file)))
      )
        return undefined;
      return {
        message: `No .validate limits what is written to ${nameOf(node)}.`,
        help: "Add a .validate for its type, its fields and their sizes.",
        span: locate(rule),
        rules: [rule],
      };
    });
  },
};
