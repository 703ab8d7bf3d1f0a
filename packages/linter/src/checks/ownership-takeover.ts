import { allOf, holdsUserId, holdsValueOf, isStranger, placeOf } from "@rules-lint/engine";
import { depthOf, describeSnapshotPath, locate, rulesDownTo, stepsOf } from "@rules-lint/language";
import type { Check } from "../check";
import { asksForSecret, handsOver } from "../model/paths";
import { inPositionOrder, noteOn } from "../model/reports";
import { isUserId, isValid, sidesIn, validRules, valuePath } from "../model/syntax";

/** Fields that record who acted last, rather than whose the record is. */
const NOT_AN_OWNER = /updat|modif|edit|last|chang|current|turn/i;

export const ownershipTakeover: Check = {
  id: "ownership-takeover",
  severity: "warning",
  summary: "The owner is read from newData alone, so anyone can overwrite another's record.",
  *run({ file, requests, solver }) {
    const reported = new Set<unknown>();
    for (const rule of inPositionOrder(validRules(file))) {
      for (const { comparison, side, other } of sidesIn(rule.expression)) {
        const owner = comparison.operator === "==" && isUserId(other) ? valuePath(rule, side) : undefined;
        const record = rule.node.lineage.findLast(({ isWildcard }) => isWildcard);
        if (!owner?.isNew || !record) continue;
        const steps = stepsOf(owner);
        const below = steps.slice(depthOf(record));
        if (
          steps[depthOf(record) - 1]?.node !== record ||
          below.some(({ type, text }) => type !== "key" || NOT_AN_OWNER.test(text))
        )
          continue;

        // A grant above the record opens the whole collection, which is a fault of another name.
        for (const grant of rulesDownTo(rule.node, "write")
          .filter(isValid)
          .filter(({ node }) => node.lineage.includes(record))) {
          if (reported.has(grant)) continue;
          const request = requests.at(placeOf(grant.node), "write", "newcomer");
          const field = { request, depth: depthOf(record), below: below.map(({ text }) => text) };
          const takesOver = allOf(
            holdsValueOf({ ...field, moment: "before" }, "string"),
            holdsUserId({ ...field, moment: "after" }),
          );
          const proof = requests.proof(
            request,
            allOf(
              request.passes(grant),
              takesOver,
              isStranger(request),
              request.allowed(file),
              solver.conforms,
            ),
          );
          if (!proof) continue;
          reported.add(grant);
          const stored =
            below.length > 0
              ? `data.child('${steps
                  .slice(depthOf(grant.node))
                  .map(({ text }) => text)
                  .join("/")}')`
              : "data";
          yield {
            message: `Any signed-in user can take over another's ${record.path}, by writing their own id to ${describeSnapshotPath(owner)}.`,
            help: `The writer chooses newData. Check the stored owner too, in .write: (!data.exists() || ${stored.replace(".child('')", "")}.val() === auth.uid).`,
            span: locate(rule, comparison),
            related: grant === rule ? [] : [noteOn(grant, "does not check the stored owner")],
            rules: [grant],
            proof,
            isOftenDeliberate: asksForSecret(grant) || handsOver(grant),
          };
        }
      }
    }
  },
};
