import {
  type Expression,
  isEquality,
  outerSpan,
  pointAt,
  type Repair,
  spanOf,
  stringLiteral,
  suggestion,
  textOf,
  wildcardNamed,
} from "@rules-lint/language";
import type { Check } from "../check";
import { inRule } from "../model/reports";
import { kindsOf } from "../model/schema";
import { isStringLiteral, isUserId, quote, sidesIn, validRules, type ValidRule } from "../model/syntax";

export const wildcardNumberComparison: Check = {
  id: "wildcard-number-comparison",
  severity: "warning",
  summary: "A $wildcard, which is always a string, is compared with a number.",
  *run(context) {
    for (const rule of validRules(context.file)) {
      for (const { comparison, side, other } of sidesIn(rule.expression)) {
        if (
          side.type !== "variable" ||
          !wildcardNamed(rule.node, side.name) ||
          isUserId(other) ||
          isStringLiteral(other)
        )
          continue;
        if (kindsOf(context, rule, comparison, other, ["string"]).length > 0) continue;
        if (kindsOf(context, rule, comparison, other).join() !== "number") continue;

        const isEqualityTest = isEquality(comparison.operator);
        const outcome = isEqualityTest
          ? `this is always ${comparison.operator === "!="}`
          : "ordering them is an error, which denies the request";
        yield inRule(rule, {
          message: `${side.name} is a key, so a string, and ${quote(rule, other)} is a number: ${outcome}.`,
          help: isEqualityTest
            ? "Compare text with text: put the number in quotes, or add + '' to it."
            : `Test the key with a pattern, as in ${side.name}.matches(/^[0-9]$/). Adding + '' to the number compares text, which works only for numbers of equal length.`,
          span: spanOf(comparison),
          repairs: [asText(rule, other)],
        });
      }
    }
  },
};

function asText(rule: ValidRule, number: Expression): Repair {
  if (number.type === "literal")
    return suggestion("Put the number in quotes", spanOf(number), stringLiteral(textOf(rule.source, number)));
  return suggestion("Turn the number into text", pointAt(outerSpan(number).end), " + ''");
}
