import {
  type Expression,
  memoized,
  parseRegex,
  partsOf,
  type Regex,
  type RulesFile,
  type Span,
} from "@rules-lint/language";
import { validRules, type ValidRule } from "./syntax";

export interface PatternUse {
  readonly rule: ValidRule;
  readonly regex: Regex;
  /** Turns a span in the pattern into one in the rule. */
  readonly inRuleText: (span: Span) => Span;
}

const literalsIn = memoized((expression: Expression) =>
  partsOf(expression).filter((part) => part.type === "regex"),
);

export function patternsIn(file: RulesFile): PatternUse[] {
  return validRules(file).flatMap((rule) =>
    literalsIn(rule.expression).flatMap((part) => {
      const regex = parseRegex(part.pattern, part.flags.includes("i")).regex;
      const offset = part.start + "/".length;
      return regex
        ? [{ rule, regex, inRuleText: ({ start, end }) => ({ start: start + offset, end: end + offset }) }]
        : [];
    }),
  );
}
