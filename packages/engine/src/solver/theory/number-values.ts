import type { NumberVariable, Sum } from "../logic/terms";
import type { Elimination } from "./numbers";

export type NumberValues = ReadonlyMap<NumberVariable, number>;

const DEFAULT_NUMBER = 1;

export function valueOfSum({ constant, terms }: Sum, values: NumberValues): number {
  return [...terms].reduce(
    (total, [variable, coefficient]) =>
      total + coefficient * (values.get(variable) ?? variable.preferred ?? DEFAULT_NUMBER),
    constant,
  );
}

/** Picks a plain number for each variable, in the reverse order of elimination. `fixed` ones are kept if they fit. */
export function chooseNumbers(
  eliminations: readonly Elimination[],
  fixed: NumberValues = new Map(),
): NumberValues {
  const values = new Map<NumberVariable, number>();
  for (const { variable, bounds } of eliminations.toReversed()) {
    const at = (value: number, sum: Sum): number => valueOfSum(sum, values.set(variable, value));
    const edges = bounds
      .map(({ sum }) => 0 - at(0, sum) / (sum.terms.get(variable) ?? 1))
      .sort((a, b) => a - b);
    const wish = fixed.get(variable) ?? variable.preferred ?? DEFAULT_NUMBER;
    const whole = [
      wish,
      ...edges.flatMap((edge) => [
        Math.floor(edge),
        Math.ceil(edge),
        Math.floor(edge) + 1,
        Math.ceil(edge) - 1,
      ]),
    ];
    const fractions = edges.flatMap((edge, i) => [edge, (edge + (edges[i + 1] ?? edge + 1)) / 2, edge - 0.5]);
    const byCloseness = (a: number, b: number): number => Math.abs(a - wish) - Math.abs(b - wish);
    const plain = [...whole.sort(byCloseness), ...fractions];
    const candidates = variable.remainderOf
      ? possibleRemainders(variable.remainderOf.divisor, plain)
      : [...withRemainder(variable, plain, values), ...plain];
    const fits = (value: number): boolean =>
      bounds.every(({ sum, isStrict }) => (isStrict ? at(value, sum) < 0 : at(value, sum) <= 0));
    values.set(variable, candidates.find(fits) ?? wish);
  }
  return values;
}

function possibleRemainders(divisor: number, candidates: readonly number[]): number[] {
  return [...candidates, divisor / 2, -divisor / 2].filter((candidate) => Math.abs(candidate) < divisor);
}

/** The nearby numbers that leave the remainder already chosen for this variable, if one was. */
function withRemainder(
  variable: NumberVariable,
  candidates: readonly number[],
  values: NumberValues,
): number[] {
  return [...values].flatMap(([{ remainderOf }, remainder]) => {
    if (remainderOf?.dividend.terms.get(variable) !== 1) return [];
    const { divisor, dividend } = remainderOf;
    const near = candidates.flatMap((candidate) =>
      [0, 1, -1].map((shift) => (Math.floor(candidate / divisor) + shift) * divisor + remainder),
    );
    return near
      .filter((candidate) => candidate % divisor === remainder)
      .map((candidate) => candidate - dividend.constant);
  });
}
