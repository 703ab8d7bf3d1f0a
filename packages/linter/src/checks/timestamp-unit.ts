import { isComparison, mentions, partsOf, spanOf } from "@rules-lint/language";
import type { Check } from "../check";
import { Causes, inRule } from "../model/reports";
import { validRules } from "../model/syntax";
import { turningPoint, weighComparison, type Weights } from "../model/time";

/** As seconds, these are 2001 to 2286. As milliseconds, they are a few weeks of 1970. */
const DATES_IN_SECONDS = { from: 1e9, to: 1e10 };

export const timestampUnit: Check = {
  id: "timestamp-unit",
  severity: "warning",
  summary: "A time in seconds is compared with now, which is in milliseconds.",
  run({ file }) {
    const causes = new Causes();
    for (const rule of validRules(file).filter(({ expression }) => mentions(expression, "now"))) {
      for (const comparison of partsOf(rule.expression).filter(isComparison)) {
        const message = mismatchIn(weighComparison(comparison));
        const help = "Multiply the time in seconds by 1000.";
        if (message) causes.add(message, inRule(rule, { message, help, span: spanOf(comparison) }));
      }
    }
    return causes;
  },
};

function mismatchIn(weights: Weights): string | undefined {
  if (weights.seconds !== 0 && Math.abs(weights.seconds) <= Math.abs(weights.now))
    return "The token's times are in seconds and now is in milliseconds, so this takes them for a day in January 1970.";
  const date = turningPoint(weights) ?? 0;
  return date >= DATES_IN_SECONDS.from && date < DATES_IN_SECONDS.to
    ? `now is in milliseconds, so ${date} is a day in 1970, not in ${new Date(date * 1000).getUTCFullYear()}.`
    : undefined;
}
