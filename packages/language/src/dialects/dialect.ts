import type { BuiltinTable } from "../types/builtins";

export type DialectName = "firebase" | "wilddog";

/** A member of `auth`, or of one of its members, that the server documents. */
export interface Claim {
  /** From `auth` down, as `token.email`. */
  readonly path: string;
  readonly type: "string" | "number" | "boolean" | "object";
  readonly help: string;
  /** The usual values. Servers add to them, so others are possible. */
  readonly values?: readonly string[];
}

/** Everything in which the servers differ. The checker, the evaluator and the editor all read this. */
export interface Dialect {
  readonly name: DialectName;
  readonly title: string;
  readonly variables: BuiltinTable;
  readonly members: Readonly<Record<"snapshot" | "string" | "query" | "http", BuiltinTable>>;
  readonly claims: readonly Claim[];
  /** A backslash may end a line inside a JSON string. */
  readonly allowsLineContinuation: boolean;
  /** A node may have several wildcards. The first one applies. */
  readonly allowsSiblingWildcards: boolean;
  /** A string that spells a number counts as that number in `-`, `*`, `/` and `%`. */
  readonly calculatesWithStrings: boolean;
  readonly replacesEveryOccurrence: boolean;
  /** Patterns follow the automaton grammar with all its quirks, where `.` also matches a line break. */
  readonly hasAutomatonPatterns: boolean;
}
