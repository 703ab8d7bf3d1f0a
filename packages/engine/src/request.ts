export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type JsonRecord = { readonly [key: string]: Json };

export type Primitive = null | boolean | number | string;

/** A read's query, under the names that rules use. */
export interface Query {
  readonly orderByChild?: string | null;
  readonly orderByKey?: boolean;
  readonly orderByValue?: boolean;
  readonly orderByPriority?: boolean;
  readonly startAt?: Primitive;
  readonly startAfter?: Primitive;
  readonly endAt?: Primitive;
  readonly endBefore?: Primitive;
  readonly equalTo?: Primitive;
  readonly limitToFirst?: number | null;
  readonly limitToLast?: number | null;
}

export type Operation = "read" | "write" | "update";

export interface Request {
  readonly operation: Operation;
  readonly path: string;
  /** Null when signed out. */
  readonly auth: JsonRecord | null;
  /** The whole database before the request. */
  readonly data?: Json;
  /** What a write stores, null to delete. For an update, values by relative path. */
  readonly value?: Json;
  readonly query?: Query;
  /** The server's time, in milliseconds. */
  readonly now: number;
}

export interface WitnessStep extends Omit<Request, "data"> {
  readonly allowed: boolean;
}

/** Requests that show a finding. They start from `data`, and each allowed write is applied before the next. */
export interface Witness {
  readonly data: Json;
  readonly steps: readonly WitnessStep[];
}

/** A request that no client could send. The message names the cause. */
export class RequestError extends Error {
  override readonly name = "RequestError";
}

export function isRecord(json: Json | undefined): json is JsonRecord {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** The time in a witness that does not depend on one. It is fixed, so that findings are the same every day. */
export const WITNESS_TIME = 1_800_000_000_000;
