import { listOf } from "../text/wording";
import type { Builtin } from "./builtins";

/** What a value can be. A type is a set of these, held as bits. */
export const Kind = {
  boolean: 1,
  number: 2,
  string: 4,
  null: 8,
  snapshot: 16,
  query: 32,
  ordering: 64,
  regex: 128,
  array: 256,
  http: 512,
  method: 1024,
  /** `auth` or a member of it, which may have any member itself. */
  claim: 2048,
  /** The result of a mistake already reported. It fits everywhere, so one slip gives one finding. */
  error: 4096,
} as const;

export const PRIMITIVE = Kind.boolean | Kind.number | Kind.string | Kind.null;

export interface Type {
  readonly kinds: number;
  /** Which methods it can be, if it can be one. */
  readonly methods?: readonly Builtin[];
}

export const ERROR_TYPE: Type = { kinds: Kind.error };

export function union(a: Type, b: Type): Type {
  return { kinds: a.kinds | b.kinds, methods: [...(a.methods ?? []), ...(b.methods ?? [])] };
}

export function canBe(type: Type, kinds: number): boolean {
  return (type.kinds & kinds) !== 0;
}

export function isExactly(type: Type, kinds: number): boolean {
  return (type.kinds & ~kinds) === 0;
}

const NAMES: readonly (readonly [number, string])[] = [
  [Kind.snapshot, "a snapshot"],
  [Kind.string, "a string"],
  [Kind.number, "a number"],
  [Kind.boolean, "a boolean"],
  [Kind.query, "the query"],
  [Kind.ordering, "an ordering"],
  [Kind.regex, "a regular expression"],
  [Kind.array, "an array"],
  [Kind.http, "the http object"],
  [Kind.method, "a method"],
  [Kind.null, "null"],
];

export function describeType({ kinds }: Type): string {
  if ((kinds & PRIMITIVE) === PRIMITIVE) return "a value of any type";
  return (
    listOf(
      NAMES.filter(([kind]) => kinds & kind).map(([, name]) => name),
      "or",
    ) || "unknown"
  );
}
