import type { Expression, PatternArgument } from "@rules-lint/language";
import type { Json, Primitive } from "../request";
import type { Data } from "./data";

/** What an expression gives at run time. */
export type Value = Primitive | Structured;

export type Structured =
  | Snapshot
  /** `val()` of a node with children. It is not null, and equals nothing, itself included. */
  | { readonly type: "children" }
  /** An object or array within `auth`. */
  | { readonly type: "claims"; readonly claims: Exclude<Json, Primitive> }
  | { readonly type: "query" | "http" }
  | { readonly type: "method"; readonly receiver: Value; readonly name: string }
  | { readonly type: "list"; readonly items: readonly Value[] }
  | ({ readonly type: "pattern" } & PatternArgument);

export interface Snapshot {
  readonly type: "snapshot";
  readonly data: Data;
  /** Both are absent at the root. */
  readonly parent?: Snapshot;
  readonly key?: string;
}

export function pathOf(snapshot: Snapshot): string[] {
  const keys: string[] = [];
  for (let at: Snapshot | undefined = snapshot; at?.key !== undefined; at = at.parent) keys.push(at.key);
  return keys.reverse();
}

/** An error at run time. Nothing absorbs it: the whole rule counts as false. */
export class Failure {
  constructor(
    readonly expression: Expression,
    /** Completes "It fails because …". */
    readonly reason: string,
  ) {}
}

export type Outcome = Value | Failure;

export function isStructured(value: Value): value is Structured {
  return typeof value === "object" && value !== null;
}

/** As in "the argument is a number". */
export function describeKind(value: Value): string {
  if (value === null) return "null";
  if (!isStructured(value)) return `a ${typeof value}`;
  return value.type === "children"
    ? "a node with children"
    : value.type === "claims"
      ? "an object"
      : `a ${value.type}`;
}

/** How the server, which is written for the JVM, prints a number. */
export function numberToText(number: number): string {
  const size = Math.abs(number);
  if (!Number.isFinite(number)) return String(number);
  if (Number.isInteger(number) && size < 2 ** 63) return BigInt(number).toString();
  if (size >= 1e-3 && size < 1e7) return String(number);
  const [digits = "", exponent = ""] = number.toExponential().split("e");
  return `${digits.includes(".") ? digits : `${digits}.0`}E${Number(exponent)}`;
}
