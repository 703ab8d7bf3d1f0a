import { allOf, findsData, leavesData, noneOf, placeOf, replaces } from "@rules-lint/engine";
import { locate, mentions } from "@rules-lint/language";
import type { Check } from "../check";
import { grantsIn } from "../model/syntax";
import { valueTestsIn } from "../model/validation";

export const undeletable: Check = {
  id: "undeletable",
  severity: "info",
  summary: "A record's owner can edit it, but nobody can delete it.",
  *run({ file, requests, solver }) {
    for (const rule of grantsIn(file, "write")) {
      const { node, expression } = rule;
      if (!mentions(expression, "auth") || !mentions(expression, "newData")) continue;
      // A single field is often meant to stay for as long as its record does.
      const hasFields = node.children.size > 0 || valueTestsIn(rule).some(({ path }) => path.node !== node);
      if (!node.isWildcard && !(hasFields && node.parent?.isWildcard)) continue;
      // The grants above the record see the same whether it goes alone or with its parent.
      const all = requests.allWrites(placeOf(rule.node));
      if (
        !requests.never(all, allOf(findsData(all), noneOf(leavesData(all)), all.granted(file), all.signedIn))
      )
        continue;
      const request = requests.to(rule, "member");
      if (
        !requests.sometimes(
          request,
          allOf(replaces(request), request.passes(rule), request.allowed(file), solver.conforms),
        )
      )
        continue;
      yield {
        message: `${rule.node.path} can be edited, but no user can delete it: on a delete, newData is empty and this rule is false.`,
        help: "If owners should be able to delete, let the tests on newData pass when !newData.exists(), or move them to .validate.",
        span: locate(rule),
        rules: [rule],
      };
    }
  },
};
