import { allOf, anyOf, noneOf } from "@rules-lint/engine";
import { isOrdering, spanOf } from "@rules-lint/language";
import type { Check } from "../check";
import { Causes, inRule } from "../model/reports";
import { grantsIn, sidesIn } from "../model/syntax";

export const timeLimitedRule: Check = {
  id: "time-limited-rule",
  severity: "warning",
  summary: "Access hangs only on a date, as in the console's test mode.",
  yieldsTo: ["timestamp-unit"],
  run({ file, requests, options: { now } }) {
    const causes = new Causes<number>("the same date");
    for (const rule of grantsIn(file)) {
      for (const { comparison, side, other } of sidesIn(rule.expression)) {
        if (
          side.type !== "variable" ||
          side.name !== "now" ||
          other.type !== "literal" ||
          typeof other.value !== "number"
        )
          continue;
        const isDeadline =
          isOrdering(comparison.operator) &&
          comparison.operator.startsWith("<") === (side === comparison.left);
        const date = new Date(other.value);
        if (!isDeadline || Number.isNaN(date.getTime())) continue;

        const request = requests.all(rule, "signedOut");
        const [isEarly, passes] = [request.gives(rule, comparison, true), request.passes(rule)];
        if (!requests.never(request, anyOf(allOf(isEarly, noneOf(passes)), allOf(noneOf(isEarly), passes))))
          continue;
        const day = date.toISOString().split("T")[0];
        const hasPassed = now !== undefined && now >= other.value;
        const report = inRule(rule, {
          message: hasPassed
            ? `This test-mode rule ran out on ${day}. It let anyone in until then, and now grants nothing.`
            : `This is a test-mode rule: it lets anyone in, signed in or not, until ${day}, and then nobody.`,
          help: "Do not move the date. Replace it with rules that say who may do what, such as auth.uid === $uid.",
          span: spanOf(comparison),
        });
        causes.add(other.value, report);
      }
    }
    return causes;
  },
};
