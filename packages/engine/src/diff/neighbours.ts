import { joinPath, splitPath } from "@rules-lint/language";
import { Attempt } from "../evaluator/decide";
import { isRecord, type Json, type Request, RequestError, type Witness } from "../request";
import type { Claim, Place } from "../solver";

type Leaf = string | number;

const MOST_LEAVES = 20;

/**
 * A request to the place that bears the claim out, and differs from the witness's in one name or number.
 * Where the solver cannot build an example, as for a comparison that ignores case, one often lies just beside a
 * request that it can build.
 */
export function findNeighbour({ data, steps }: Witness, place: Place, claim: Claim): Request | undefined {
  return steps
    .flatMap((step) => [...neighboursOf({ ...step, data })])
    .find((request) => {
      const keys = splitPath(request.path);
      const isAtPlace = keys.every(
        (key, i) => key === place[i]?.key || place[i]?.except?.includes(key) === false,
      );
      const attempt = isAtPlace && attemptOf(request);
      return attempt && claim.holds({ attempt: () => attempt, keys: () => keys });
    });
}

function* neighboursOf(request: Request): Iterable<Request> {
  const keys = splitPath(request.path);
  for (const [from, to] of swapsAmong(keys)) {
    const rename = (key: string): string => (key === from ? String(to) : key);
    const data = mapJson(request.data ?? null, (leaf) => leaf, rename);
    yield { ...request, path: joinPath(keys.map(rename)), data };
  }
  for (const part of ["auth", "value", "data"] as const) {
    const json = request[part] ?? null;
    for (const [from, to] of swapsAmong(leavesOf(json)))
      yield { ...request, [part]: mapJson(json, (leaf) => (leaf === from ? to : leaf)) };
  }
}

function swapsAmong(leaves: readonly Leaf[]): [from: Leaf, to: Leaf][] {
  return [...new Set(leaves)].slice(0, MOST_LEAVES).flatMap((from) => {
    const near =
      typeof from === "number"
        ? [1, -1, 0.5, -0.5].map((step) => from + step)
        : [`${from}x`, `x${from}`, `x${from}x`, from.toUpperCase()];
    return near.map((to): [Leaf, Leaf] => [from, to]);
  });
}

function leavesOf(json: Json): Leaf[] {
  if (isRecord(json)) return Object.values(json).flatMap(leavesOf);
  return typeof json === "string" || typeof json === "number" ? [json] : [];
}

function mapJson(json: Json, mapLeaf: (leaf: Json) => Json, mapKey = (key: string): string => key): Json {
  if (!isRecord(json)) return mapLeaf(json);
  return Object.fromEntries(
    Object.entries(json).map(([key, child]) => [mapKey(key), mapJson(child, mapLeaf, mapKey)]),
  );
}

/** Nothing if no client could send it, as when a key has grown too long. */
function attemptOf(request: Request): Attempt | undefined {
  try {
    return new Attempt(request);
  } catch (error) {
    if (error instanceof RequestError) return undefined;
    throw error;
  }
}
