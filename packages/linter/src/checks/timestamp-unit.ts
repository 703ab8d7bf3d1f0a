import { type Expression, foldChain, partsOf, spanOf } from "@rules-lint/language";
import type { Check } from "../check";
import { Causes, inRule } from "../model/reports";
import { claimPath, isComparison, mentions, validRules } from "../model/syntax";

const CLAIMS_IN_SECONDS = ["token.auth_time", "token.iat", "token.exp"];
/** As seconds, these are 2001 to 2286. As milliseconds, they are a few weeks of 1970. */
const DATES_IN_SECONDS = { from: 1e9, to: 1e10 };

/** How many times an expression counts each kind of term. */
type Weights = readonly [now: number, seconds: number, constant: number, other: number];

export const timestampUnit: Check = {
  id: "timestamp-unit",
  severity: "warning",
  summary: "A time in seconds is compared with now, which is in milliseconds.",
  run({ file }) {
    const causes = new Causes();
    for (const rule of validRules(file).filter(({ expression }) => mentions(expression, "now"))) {
      for (const comparison of partsOf(rule.expression).filter(isComparison)) {
        const [now, seconds, constant, other] = combine(weigh(comparison.left), -1, weigh(comparison.right));
        const date = -constant / now;
        const isClaim = now !== 0 && Math.abs(seconds) === Math.abs(now);
        const isLiteral =
          seconds === 0 && other === 0 && date >= DATES_IN_SECONDS.from && date < DATES_IN_SECONDS.to;
        if (!isClaim && !isLiteral) continue;
        const message = isClaim
          ? "The token's times are in seconds and now is in milliseconds, so this takes them for a day in January 1970."
          : `now is in milliseconds, so ${date} is a day in 1970, not in ${new Date(date * 1000).getUTCFullYear()}.`;
        causes.add(
          message,
          inRule(rule, { message, help: "Multiply the time in seconds by 1000.", span: spanOf(comparison) }),
        );
      }
    }
    return causes;
  },
};

const UNKNOWN: Weights = [0, 0, 0, NaN];

function weigh(expression: Expression): Weights {
  return foldChain<Weights>(
    expression,
    (head) => {
      if (head.type === "literal" && typeof head.value === "number") return [0, 0, head.value, 0];
      return head.type === "variable" && head.name === "now" ? [1, 0, 0, 0] : UNKNOWN;
    },
    (left, link) => {
      if (link.type !== "binary")
        return link.type === "member" && CLAIMS_IN_SECONDS.includes(claimPath(link) ?? "")
          ? [0, 1, 0, 0]
          : UNKNOWN;
      const right = weigh(link.right);
      const isConstant = ([now, seconds, , other]: Weights): boolean =>
        now === 0 && seconds === 0 && other === 0;
      const zero: Weights = [0, 0, 0, 0];
      if (link.operator === "+" || link.operator === "-")
        return combine(left, link.operator === "+" ? 1 : -1, right);
      if (link.operator === "*" && isConstant(left)) return combine(zero, left[2], right);
      if (!isConstant(right) || link.operator === "%") return UNKNOWN;
      return combine(zero, link.operator === "*" ? right[2] : 1 / right[2], left);
    },
  );
}

function combine(a: Weights, factor: number, b: Weights): Weights {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2], a[3] + factor * b[3]];
}
