import { type Binary, claimPath, type Expression, foldChain } from "@rules-lint/language";

const CLAIMS_IN_SECONDS = ["token.auth_time", "token.iat", "token.exp"];

/** How many times a sum counts `now`, the token's times and 1. `other` is 0 unless it has further terms. */
export interface Weights {
  readonly now: number;
  readonly seconds: number;
  readonly constant: number;
  readonly other: number;
}

const ZERO: Weights = { now: 0, seconds: 0, constant: 0, other: 0 };
const UNKNOWN: Weights = { ...ZERO, other: NaN };

/** The weights of a comparison's left side minus its right. */
export function weighComparison({ left, right }: Binary): Weights {
  return combine(weigh(left), -1, weigh(right));
}

/** The moment at which the two sides are equal, if they hold only `now` and numbers. */
export function turningPoint({ now, seconds, constant, other }: Weights): number | undefined {
  return now !== 0 && seconds === 0 && other === 0 ? -constant / now : undefined;
}

function weigh(expression: Expression): Weights {
  return foldChain<Weights>(
    expression,
    (head) => {
      if (head.type === "literal" && typeof head.value === "number") return { ...ZERO, constant: head.value };
      return head.type === "variable" && head.name === "now" ? { ...ZERO, now: 1 } : UNKNOWN;
    },
    (left, link) => {
      if (link.type !== "binary")
        return CLAIMS_IN_SECONDS.includes(claimPath(link) ?? "") ? { ...ZERO, seconds: 1 } : UNKNOWN;
      const right = weigh(link.right);
      if (link.operator === "+") return combine(left, 1, right);
      if (link.operator === "-") return combine(left, -1, right);
      if (link.operator === "*" && isConstant(left)) return combine(ZERO, left.constant, right);
      if (link.operator === "*" && isConstant(right)) return combine(ZERO, right.constant, left);
      return link.operator === "/" && isConstant(right) ? combine(ZERO, 1 / right.constant, left) : UNKNOWN;
    },
  );
}

function isConstant({ now, seconds, other }: Weights): boolean {
  return now === 0 && seconds === 0 && other === 0;
}

function combine(a: Weights, factor: number, b: Weights): Weights {
  return {
    now: a.now + factor * b.now,
    seconds: a.seconds + factor * b.seconds,
    constant: a.constant + factor * b.constant,
    other: a.other + factor * b.other,
  };
}
