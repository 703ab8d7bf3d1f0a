/** UTF-16 units, as sorted ranges that neither overlap nor touch. Both ends are included. */
export type CharacterSet = readonly (readonly [from: number, to: number])[];

const LAST_UNIT = 0xffff;

export const EVERY_CHARACTER: CharacterSet = [[0, LAST_UNIT]];

export function setOf(ranges: CharacterSet): CharacterSet {
  const merged: [number, number][] = [];
  for (const [from, to] of ranges.filter(([a, b]) => a <= b).sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

/** From pairs of characters, as `"azAZ"`. */
export function rangesIn(pairs: string): CharacterSet {
  return setOf(
    Array.from({ length: pairs.length / 2 }, (_, i) => [
      pairs.charCodeAt(2 * i),
      pairs.charCodeAt(2 * i + 1),
    ]),
  );
}

export function complementOf(set: CharacterSet): CharacterSet {
  return setOf(
    [...set, [LAST_UNIT + 1, 0] as const].map(([from], i) => [(set[i - 1]?.[1] ?? -1) + 1, from - 1]),
  );
}

export function includes(set: CharacterSet, unit: number): boolean {
  return set.some(([from, to]) => from <= unit && unit <= to);
}

/** The server adds each character's own upper and lower case, so `ı` matches `I`, but `k` not the Kelvin sign. */
export function withOtherCases(set: CharacterSet): CharacterSet {
  const ranges = [...set];
  for (const [from, to] of set) {
    const isInside = (unit: number): boolean => from <= unit && unit <= to;
    for (let block = Math.floor(from / BLOCK); block * BLOCK <= to; block++)
      for (const [unit, other] of casePairsIn(block))
        if (isInside(unit) && !isInside(other)) ranges.push([other, other]);
  }
  return setOf(ranges);
}

type CasePair = readonly [unit: number, other: number];

/** Cases are looked up a block at a time, so that ASCII is quick the first time and a wide range the second. */
const BLOCK = 128;
const casePairs: CasePair[][] = [];

function casePairsIn(block: number): CasePair[] {
  return (casePairs[block] ??= Array.from({ length: BLOCK }, (_, i) => block * BLOCK + i).flatMap((unit) => {
    const character = String.fromCharCode(unit);
    return [character.toUpperCase(), character.toLowerCase()]
      .filter((other) => other !== character && other.length === 1)
      .map((other): CasePair => [unit, other.charCodeAt(0)]);
  }));
}
