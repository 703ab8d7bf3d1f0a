import { type Data, dataFromJson } from "../evaluator/data";
import { Attempt } from "../evaluator/decide";
import type { Json, JsonRecord, Operation, Query } from "../request";
import type { Input } from "./input";
import { readQuery } from "./read-query";

/** A request as users write it. */
export interface RequestInput {
  readonly operation: Operation;
  readonly path: string;
  /** A string is short for a signed-in user with that uid. Null, the default, is signed out. */
  readonly auth?: JsonRecord | string | null;
  /** The whole database before the request. Empty by default. */
  readonly data?: Json;
  /** What a write stores, null to delete. For an update, values by relative path. */
  readonly value?: Json;
  readonly query?: Query;
  /** The server's time: milliseconds since 1970, or an ISO 8601 date. */
  readonly now?: number | string;
}

/** What holds for a request that does not say. */
export interface Setting {
  readonly now: number;
  readonly database?: Data;
}

export const OPERATIONS: readonly Operation[] = ["read", "write", "update"];

/** Checks a request whole, so that judging it cannot throw. A test's own keys are let through. */
export function readRequest(input: Input, setting: Setting): Attempt {
  input.allowKeys(["operation", "path", "auth", "data", "value", "query", "now", "allowed", "name"]);
  const operation = readOperation(input.get("operation"));
  const [data, value, query, time] = [
    input.get("data"),
    input.get("value"),
    input.get("query"),
    input.get("now"),
  ];
  const now = time.isAbsent ? setting.now : readTime(time);
  const request = { operation, path: readPath(input.get("path")), auth: readAuth(input.get("auth")), now };
  const database = data.isAbsent ? setting.database : readDatabase(data, now);
  const isGiven = (part: Input): boolean => (part.value ?? null) !== null;

  if (operation === "read") {
    if (isGiven(value)) value.fail("A read has no value. What the database holds goes in data.");
    return new Attempt({ ...request, ...(isGiven(query) && { query: readQuery(query) }) }, database);
  }
  if (isGiven(query)) query.fail("Only a read can have a query.");
  if (value.isAbsent)
    value.fail(
      operation === "write" ? "A write needs a value. To delete, write null." : "An update needs a value.",
    );
  return value.blame(() => new Attempt({ ...request, value: readValue(value) }, database));
}

/** The trace holds every rule that runs, and one or more may run for each value written. */
const MOST_VALUES = 50_000;

export function readValue(input: Input): Json {
  const json = input.json();
  if (sizeOf(json) > MOST_VALUES)
    input.fail(`This writes more than ${MOST_VALUES} values at once, which is past rules-lint's limit.`);
  return json;
}

function sizeOf(json: Json): number {
  const children: Json[] = typeof json === "object" && json !== null ? Object.values(json) : [];
  return children.reduce<number>((sum, child) => sum + sizeOf(child), 1);
}

export function readPath(input: Input): string {
  const path = input.string();
  input.blame(() => new Attempt({ operation: "read", path, auth: null, now: 0 }));
  return path;
}

export function readDatabase(input: Input, now: number): Data {
  return input.blame(() => dataFromJson(input.json(), { now, stored: undefined }));
}

export function readAuth(input: Input): JsonRecord | null {
  const { value = null } = input;
  if (value === null) return null;
  if (typeof value === "string" && value !== "") return { uid: value, token: {} };
  return input.isObject ? (input.json() as JsonRecord) : input.mismatch("an object, a uid or null");
}

export function readTime(input: Input): number {
  const { value } = input;
  const time = typeof value === "string" ? parseDate(value) : value;
  if (typeof time === "number" && Number.isFinite(time)) return time;
  return input.mismatch('milliseconds since 1970, or a date such as "2030-01-31" or "2030-01-31T12:00:00Z"');
}

/** A time without a zone is taken as UTC, so that a test gives the same result everywhere. */
function parseDate(text: string): number {
  const [, day, clock = "T00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:(T[\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  // Date takes 30 February for a day in March.
  const isRealDay = day !== undefined && new Date(day).getUTCDate() === Number(day.slice(-2));
  return isRealDay ? Date.parse(day + clock + zone) : NaN;
}

function readOperation(input: Input): Operation {
  if (["delete", "remove"].includes(String(input.value))) input.fail("To delete, write the value null.");
  return OPERATIONS.find((known) => known === input.value) ?? input.mismatch('"read", "write" or "update"');
}
