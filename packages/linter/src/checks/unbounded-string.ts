import { allOf, holdsTextLongerThan } from "@rules-lint/engine";
import { describeSnapshotPath, locate, rulesDownTo } from "@rules-lint/language";
import type { Check } from "../check";
import { lookupsIn, placeOfPath } from "../model/paths";
import { validRules } from "../model/syntax";

/** A string counts as unbounded if it can be longer than this, and than every number in its rules. */
const LONG = 1000;

export const unboundedString: Check = {
  id: "unbounded-string",
  severity: "info",
  summary: "A string can be of any length.",
  *run({ file, requests }) {
    const seen = new Set<string>();
    for (const rule of validRules(file).filter(({ kind }) => kind === "validate")) {
      for (const { path, call } of lookupsIn(rule).filter(
        ({ path, method }) => path.isNew && method === "isString",
      )) {
        const where = describeSnapshotPath(path);
        if (seen.has(where)) continue;
        seen.add(where);
        const node = path.node ?? rule.node;
        const numbers = [...rulesDownTo(node, "validate"), ...rulesDownTo(node, "write")].flatMap(
          ({ source }) => source.match(/\b\d{4,7}\b/g) ?? [],
        );
        const request = requests.at(placeOfPath(rule, path), "write");
        const isLong = holdsTextLongerThan(
          { request, moment: "after" },
          numbers.reduce((most, number) => Math.max(most, Number(number)), LONG),
        );
        if (!requests.sometimes(request, allOf(isLong, request.allowed(file)))) continue;
        yield {
          message: `The string at ${where} has no limit on its length.`,
          help: "Add one, as in newData.val().length <= 200. You pay for what clients store.",
          span: locate(rule, call),
        };
      }
    }
  },
};
