import { excerpt, isValidKey, joinPath, LIMITS } from "@rules-lint/language";
import { isRecord, type Json, type JsonRecord, RequestError } from "../request";
import { ChangedChildren, type Children } from "./children";

/** What a location holds. Null and empty nodes are not stored, so they are `undefined`. */
export interface DataNode {
  readonly value: string | number | boolean | Children<DataNode>;
  readonly priority?: string | number;
}

export type Data = DataNode | undefined;

const NO_CHILDREN: Children<DataNode> = new Map();
/** Room for a value below the deepest rule. The server itself stops at 32. */
const DEEPEST_DATA = 4 * LIMITS.keyDepth;

export function childrenOf(data: Data): Children<DataNode> {
  return typeof data?.value === "object" ? data.value : NO_CHILDREN;
}

export function childOf(data: Data, key: string): Data {
  if (key !== ".priority") return childrenOf(data).get(key);
  return data?.priority === undefined ? undefined : { value: data.priority };
}

export function dataAt(data: Data, path: readonly string[]): Data {
  return path.reduce(childOf, data);
}

type Write = readonly [path: readonly string[], replacement: Data];

/**
 * The tree with these locations replaced, none of which lies within another. A parent left without
 * children goes too.
 */
export function withWrites(data: Data, writes: readonly Write[], depth = 0): Data {
  if (writes.length === 0) return data;
  const byKey = new Map<string, Write[]>();
  for (const write of writes) {
    const key = write[0][depth];
    if (key === undefined) return write[1];
    const group = byKey.get(key) ?? [];
    group.push(write);
    byKey.set(key, group);
  }
  const changes = new Map<string, Data>();
  let priority = data?.priority;
  for (const [key, below] of byKey) {
    const child = withWrites(childOf(data, key), below, depth + 1);
    if (key === ".priority") priority = child?.value as DataNode["priority"];
    else changes.set(key, child);
  }
  const children = new ChangedChildren(childrenOf(data), changes);
  if (children.size > 0) return { value: children, priority };
  // Deleting below a string, number or boolean leaves it as it is.
  return data && typeof data.value !== "object" ? { value: data.value, priority } : undefined;
}

/** What server values are worked out from. */
export interface ServerState {
  readonly now: number;
  readonly stored: Data;
}

/** Reads JSON as the database stores it at `path`: arrays become numbered children, and server values are resolved. */
export function dataFromJson(
  json: Json | undefined,
  server: ServerState,
  path: readonly string[] = [],
): Data {
  if (json === null || json === undefined) return undefined;
  if (path.length > DEEPEST_DATA)
    throw new RequestError(`The data is nested more than ${DEEPEST_DATA} levels deep.`);
  if (typeof json !== "object") return { value: json };

  const { ".priority": priority, ".value": leaf, ".sv": serverValue, ...fields } = json as JsonRecord;
  const children = new Map<string, DataNode>();
  for (const [key, field] of Object.entries(fields)) {
    if (!isValidKey(key)) throw invalidKey(key, `below ${joinPath(path)}`);
    const child = dataFromJson(field, server, [...path, key]);
    if (child) children.set(key, child);
  }
  let value: DataNode["value"] | undefined = children.size > 0 ? children : undefined;
  if (serverValue !== undefined) value = resolveServerValue(serverValue, server, path);
  if (leaf !== undefined) value = dataFromJson(leaf, server, path)?.value;
  return value === undefined ? undefined : { value, priority: priorityFromJson(priority, server, path) };
}

export function dataToJson(data: Data): Json {
  if (!data) return null;
  const { value, priority } = data;
  if (typeof value !== "object")
    return priority === undefined ? value : { ".value": value, ".priority": priority };
  const entries = [...value].map(([key, child]): [string, Json] => [key, dataToJson(child)]);
  return Object.fromEntries(priority === undefined ? entries : [...entries, [".priority", priority]]);
}

export function invalidKey(key: string, where: string): RequestError {
  return new RequestError(
    `"${excerpt(key)}" ${excerpt(where, 100)} is not a valid key: a key is not empty, and holds none of . # $ / [ ].`,
  );
}

function priorityFromJson(
  json: Json | undefined,
  server: ServerState,
  path: readonly string[],
): DataNode["priority"] {
  const priority = dataFromJson(json, server, [...path, ".priority"])?.value;
  if (typeof priority !== "object" && typeof priority !== "boolean") return priority;
  throw new RequestError(`The priority at ${joinPath(path)} must be a string, a number or null.`);
}

function resolveServerValue(json: Json, { now, stored }: ServerState, path: readonly string[]): number {
  if (json === "timestamp") return now;
  if (isRecord(json) && typeof json.increment === "number") {
    const current = dataAt(stored, path)?.value;
    return (typeof current === "number" ? current : 0) + json.increment;
  }
  throw new RequestError(
    `The server value at ${joinPath(path)} must be {".sv": "timestamp"} or {".sv": {"increment": n}}.`,
  );
}
