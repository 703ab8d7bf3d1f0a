import type { Span } from "../text/span";

export type JsonNode = JsonObject | JsonArray | JsonString | JsonScalar | JsonBroken;

export interface JsonObject extends Span {
  readonly type: "object";
  readonly members: readonly JsonMember[];
}

export interface JsonMember extends Span {
  readonly key: JsonString;
  readonly value: JsonNode;
}

export interface JsonArray extends Span {
  readonly type: "array";
  readonly items: readonly JsonNode[];
}

export interface JsonString extends Span {
  readonly type: "string";
  readonly value: string;
  /** What stands between the quotes. */
  readonly content: Span;
  /** The file offset of each unit of `value`, and of its end. Absent when nothing is escaped. */
  readonly offsets?: readonly number[];
}

export interface JsonScalar extends Span {
  readonly type: "scalar";
  readonly value: number | boolean | null;
}

/** A value that is missing or unreadable. It has been reported, so nothing more is said of it. */
export interface JsonBroken extends Span {
  readonly type: "broken";
}

export interface Comment extends Span {
  /** Without the comment's delimiters. */
  readonly text: string;
}

/** Where a part of a string's value stands in the file. */
export function locateInString(string: JsonString, span: Span): Span {
  const { content, offsets } = string;
  const at = (index: number): number =>
    Math.min(offsets ? (offsets[index] ?? content.end) : content.start + index, content.end);
  return { start: at(span.start), end: at(span.end) };
}

/** The index in a string's value that a file offset falls on. */
export function indexInString({ content, offsets, value }: JsonString, offset: number): number {
  const index = offsets ? offsets.findLastIndex((at) => at <= offset) : offset - content.start;
  return Math.max(0, Math.min(index, value.length));
}

/** How `text` must be written inside a JSON string. */
export function escapeForJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function describeJson(node: JsonNode): string {
  if (node.type === "scalar") return typeof node.value === "number" ? "a number" : String(node.value);
  return { object: "an object", array: "an array", string: "a string", broken: "missing" }[node.type];
}
