import type { Formula } from "../logic/circuit";
import type { Budget } from "../logic/search";
import { addScaled, constantSum, type NumberVariable, scaled, type Sum, variableSum } from "../logic/terms";
import type { Facts, TextClass } from "./facts";

/** `sum <= 0`, or `sum < 0`. */
export interface Inequality {
  readonly sum: Sum;
  readonly isStrict: boolean;
  readonly reasons: readonly Formula[];
}

/** A variable, with the inequalities that bound it once those eliminated after it have values. */
export interface Elimination {
  readonly variable: NumberVariable;
  readonly bounds: readonly Inequality[];
}

export type Eliminated =
  { readonly conflict: readonly Formula[] } | { readonly eliminations: readonly Elimination[] };

/** Bounds that miss each other by less than this may do so only by rounding, as 3 * (1 / 10) misses 0.3. */
const ROUNDING = 1e-6;

/** Fourier–Motzkin elimination. It treats numbers as exact, so it does not see overflow, or `x + 1` round to `x`. */
export function eliminateNumbers(facts: Facts, budget: Budget): Eliminated {
  const pending = new Map<NumberVariable, Inequality[]>();
  // The time, and remainders, go last, so that they get their values first and the rest adapts.
  const variables = [...facts.numbers].sort(
    (a, b) => Number(a.preferred !== undefined) - Number(b.preferred !== undefined),
  );
  const rank = new Map(variables.map((variable, i) => [variable, i]));
  const file = (inequality: Inequality): boolean => {
    const { sum, isStrict } = inequality;
    const [first] = [...sum.terms.keys()].sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
    if (!first) return sum.constant === 0 ? !isStrict : sum.constant < ROUNDING;
    if (!pending.has(first)) pending.set(first, []);
    pending.get(first)?.push(tightened(inequality));
    return true;
  };

  const violated = inequalitiesIn(facts).find((inequality) => !file(inequality));
  if (violated) return { conflict: violated.reasons };
  const eliminations: Elimination[] = [];
  for (const variable of variables) {
    const bounds = pending.get(variable) ?? [];
    const weight = ({ sum }: Inequality): number => sum.terms.get(variable) ?? 0;
    const [uppers, lowers] = [
      bounds.filter((bound) => weight(bound) > 0),
      bounds.filter((bound) => weight(bound) < 0),
    ];
    eliminations.push({ variable, bounds });
    if (!budget.spend(bounds.length + uppers.length * lowers.length)) break;
    for (const upper of uppers) {
      for (const lower of lowers) {
        const sum = addScaled(scaled(-weight(lower), upper.sum), weight(upper), lower.sum);
        const combined = {
          sum,
          isStrict: upper.isStrict || lower.isStrict,
          reasons: [...new Set([...upper.reasons, ...lower.reasons])],
        };
        if (!file(combined)) return { conflict: combined.reasons };
      }
    }
  }
  return { eliminations };
}

function inequalitiesIn(facts: Facts): Inequality[] {
  const inequalities = facts.of("atMostZero").map(({ atom: { sum }, isTrue, literal }): Inequality => ({
    sum: isTrue ? sum : scaled(-1, sum),
    isStrict: !isTrue,
    reasons: [literal],
  }));
  const atMost = (a: Sum, b: Sum, reasons: readonly Formula[]): number =>
    inequalities.push({ sum: addScaled(a, -1, b), isStrict: false, reasons });
  const lengths = new Map<TextClass, Sum>();
  for (const variable of facts.numbers) {
    const sum = variableSum(variable);
    if (variable.least !== undefined) atMost(constantSum(variable.least), sum, []);
    if (!variable.lengthOf) continue;
    const texts = facts.classOf(variable.lengthOf);
    const length = texts.value === undefined ? (lengths.get(texts) ?? sum) : constantSum(texts.value.length);
    lengths.set(texts, length);
    atMost(sum, length, texts.reasons);
    atMost(length, sum, texts.reasons);
  }
  return inequalities;
}

/** Between whole numbers, `x < 3.5` is `x <= 3`. */
function tightened(inequality: Inequality): Inequality {
  const { sum, isStrict } = inequality;
  if (![...sum.terms].every(([variable, coefficient]) => variable.isInteger && Number.isInteger(coefficient)))
    return inequality;
  if (Math.abs(sum.constant) >= Number.MAX_SAFE_INTEGER) return inequality;
  const constant = isStrict ? Math.floor(sum.constant) + 1 : Math.ceil(sum.constant);
  return { ...inequality, sum: { terms: sum.terms, constant }, isStrict: false };
}
