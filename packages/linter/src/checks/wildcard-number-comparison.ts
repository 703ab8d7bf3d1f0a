import {
  concatenatedParts,
  type Expression,
  isCallOf,
  isEquality,
  isExactly,
  isUserId,
  Kind,
  outerSpan,
  pointAt,
  type Repair,
  type Side,
  sidesIn,
  spanOf,
  stringLiteral,
  suggestion,
  textOf,
  typeOf,
  wildcardNamed,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { kindsOf } from "../model/kinds";
import { Causes, inRule } from "../model/reports";
import { isWildcard, quote, validRules, type ValidRule } from "../model/syntax";

export const wildcardNumberComparison: Check = {
  id: "wildcard-number-comparison",
  severity: "warning",
  summary: "A $wildcard, which is always a string, is compared with a number.",
  *run(context) {
    const byWildcard = new Map<unknown, Report[]>();
    for (const rule of validRules(context.file)) {
      for (const sides of sidesIn(rule.expression)) {
        const { comparison, side, other } = sides;
        const key = concatenatedParts(side).find((part) => isWildcard(rule, part));
        if (!key || !isNumber(context, rule, sides)) continue;

        const name = textOf(rule.source, key);
        const isEqualityTest = isEquality(comparison.operator);
        const outcome = isEqualityTest
          ? `this is always ${comparison.operator === "!="}`
          : "ordering them is an error, which denies the request";
        const report = inRule(rule, {
          message: `${name} is a key, so ${key === side ? "" : `${quote(rule, side)} is `}a string, and ${quote(rule, other)} is a number: ${outcome}.`,
          help: isEqualityTest
            ? "Compare text with text: put the number in quotes, or add + '' to it."
            : `Test the key with a pattern, as in ${name}.matches(/^[0-9]$/). Adding + '' to the number compares text, which works only for numbers of equal length.`,
          span: spanOf(comparison),
          repairs: [asText(rule, other)],
        });
        const wildcard = wildcardNamed(rule.node, name);
        byWildcard.set(wildcard, [...(byWildcard.get(wildcard) ?? []), report]);
      }
    }
    for (const reports of byWildcard.values()) yield* asOne(reports);
  },
};

/** One finding for a wildcard, with a fix that mends all of its comparisons. */
function asOne(reports: readonly Report[]): Iterable<Report> {
  const edits = reports.flatMap(({ repairs = [] }) => repairs.flatMap((repair) => repair.edits));
  const causes = new Causes();
  for (const report of reports)
    causes.add("", { ...report, repairs: report.repairs?.map((repair) => ({ ...repair, edits })) });
  return causes;
}

/** A sum with a number in it is meant as arithmetic, unless one of its terms is known to be text. */
function isNumber(context: Context, rule: ValidRule, { comparison, other }: Side): boolean {
  const isPlainNumber = (term: Expression): boolean =>
    (term.type === "member" && term.name === "length") || isExactly(typeOf(term, rule), Kind.number);
  const isOpen = (term: Expression): boolean =>
    isCallOf(term, "val") || (term.type === "member" && !isUserId(term));
  const canBe = (term: Expression, kind: "number" | "string"): boolean =>
    kindsOf(context, rule, comparison, term, [kind]).length > 0;

  const terms = termsOf(other);
  const rest = terms.filter((term) => !isPlainNumber(term));
  return (
    rest.every(isOpen) &&
    (rest.length < terms.length || rest.some((term) => !canBe(term, "string"))) &&
    rest.every((term) => canBe(term, "number"))
  );
}

function termsOf(sum: Expression): Expression[] {
  const terms = concatenatedParts(sum);
  return terms.length === 1 ? terms : terms.flatMap(termsOf);
}

function asText(rule: ValidRule, number: Expression): Repair {
  if (number.type === "literal")
    return suggestion("Put the number in quotes", spanOf(number), stringLiteral(textOf(rule.source, number)));
  return suggestion("Turn the number into text", pointAt(outerSpan(number).end), " + ''");
}
