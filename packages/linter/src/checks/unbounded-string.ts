import { holdsTextLongerThan } from "@rules-lint/engine";
import {
  describeSnapshotPath,
  type Expression,
  isOrdering,
  locate,
  mentions,
  partsOf,
  sidesIn,
  stepsOf,
  valuePath,
} from "@rules-lint/language";
import type { Check } from "../check";
import { canStore, writeGrantsDownTo } from "../model/cascade";
import { type Lookup, lookupsIn, placeOfPath } from "../model/paths";
import { inPositionOrder } from "../model/reports";
import { validRules, type ValidRule } from "../model/syntax";
import { validatesAround, valueTestsIn } from "../model/validation";

/** A string counts as unbounded if it can be longer than this, and than every number in its rules. */
const LONG = 1000;
const STRING_MEMBERS = ["length", "matches", "beginsWith", "endsWith", "contains"];

export const unboundedString: Check = {
  id: "unbounded-string",
  severity: "info",
  summary: "A string can be of any length.",
  *run(context) {
    const seen = new Set<string>();
    for (const rule of inPositionOrder(validRules(context.file))) {
      for (const { path, call } of valueTestsIn(rule).filter((lookup) => expectsString(rule, lookup))) {
        const where = describeSnapshotPath(path);
        if (seen.has(where)) continue;
        seen.add(where);
        const node = path.node ?? rule.node;
        const guards = [...validatesAround(node), ...writeGrantsDownTo(node)];
        if (guards.some((guard) => setsBound(guard, where))) continue;

        const numbers = guards.flatMap(({ source }) => source.match(/\b\d{4,7}\b/g) ?? []);
        const length = numbers.reduce((most, number) => Math.max(most, Number(number)), LONG);
        const place = placeOfPath(rule, path);
        if (
          !canStore(context, place, (request) =>
            holdsTextLongerThan({ request, moment: "after", depth: place.length }, length),
          )
        )
          continue;
        yield {
          message: `The string at ${where} has no limit on its length.`,
          help: "Add one, as in newData.val().length <= 200. You pay for what clients store.",
          span: locate(rule, call),
        };
      }
    }
  },
};

function expectsString({ expression }: ValidRule, { call, method }: Lookup): boolean {
  return (
    method === "isString" ||
    partsOf(expression).some(
      (part) => part.type === "member" && part.left === call && STRING_MEMBERS.includes(part.name),
    )
  );
}

/** Whether a rule caps the new value's length, or ties it to something of modest length: a key, a claim or other data. */
function setsBound(rule: ValidRule, where: string): boolean {
  const isValue = (part: Expression | undefined): boolean => {
    const path = part && valuePath(rule, part);
    return path?.isNew === true && describeSnapshotPath(path) === where;
  };
  const isCompared = sidesIn(rule.expression).some(({ comparison: { operator, left }, side, other }) => {
    if (isValue(side)) return operator === "==" && other.type !== "literal" && !mentions(other, "data");
    const isLesser = isOrdering(operator) && operator.startsWith("<") === (side === left);
    return isLesser && side.type === "member" && isValue(side.left);
  });
  return (
    isCompared ||
    lookupsIn(rule).some(({ path }) => stepsOf(path).some(({ expression }) => isValue(expression)))
  );
}
