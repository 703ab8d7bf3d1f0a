import { excerpt, inQuotes, listOf, nearest } from "@rules-lint/language";
import { type Json, RequestError } from "../request";

/** The keys and indexes that lead to a part of a JSON document. */
export type JsonPath = readonly (string | number)[];

/** The database stops at 32 levels. This bounds the stack, and ends the walk of a cyclic object. */
export const DEEPEST_INPUT = 256;

/** A malformed request or list of tests. The message names the cause, and `place` the part at fault. */
export class MalformedInput extends Error {
  override readonly name = "MalformedInput";

  constructor(
    message: string,
    readonly place: JsonPath,
  ) {
    super(message);
  }
}

/** A part of what the user gave us. Each method returns it as the kind that is wanted, or throws at its place. */
export class Input {
  constructor(
    readonly value: unknown,
    /** What a message calls it. */
    private readonly subject: string,
    readonly place: JsonPath = [],
  ) {}

  get isAbsent(): boolean {
    return this.value === undefined;
  }

  get isObject(): boolean {
    return Object.prototype.toString.call(this.value) === "[object Object]";
  }

  fail(message: string): never {
    throw new MalformedInput(message, this.place);
  }

  mismatch(wanted: string): never {
    this.fail(`${this.subject} must be ${wanted}, but is ${this.describe()}.`);
  }

  /** A member of an object, which may be absent. */
  get(key: string, subject = `"${excerpt(key)}"`): Input {
    const object = this.object();
    return new Input(Object.hasOwn(object, key) ? object[key] : undefined, subject, [...this.place, key]);
  }

  keys(): string[] {
    return Object.keys(this.object());
  }

  /** A misspelt key would otherwise change the request without a word. */
  allowKeys(known: readonly string[]): void {
    const stray = this.keys().find((key) => !known.includes(key));
    if (stray !== undefined) this.get(stray).fail(unknownKey(stray, known));
  }

  items(subject: string): Input[] {
    if (!Array.isArray(this.value)) this.mismatch("an array");
    return this.value.map((item, i) => new Input(item, subject, [...this.place, i]));
  }

  string(): string {
    return typeof this.value === "string" ? this.value : this.mismatch("a string");
  }

  boolean(): boolean {
    return typeof this.value === "boolean" ? this.value : this.mismatch("true or false");
  }

  /** Callers of the library can pass what no JSON file could hold. */
  json(): Json {
    const { value } = this;
    if (this.place.length > DEEPEST_INPUT)
      this.fail(`This is nested more than ${DEEPEST_INPUT} levels deep.`);
    if (Array.isArray(value) || this.isObject) {
      for (const [key, part] of Object.entries(value as object)) {
        if (isLeaf(part)) continue;
        const place = [...this.place, Array.isArray(value) ? Number(key) : key];
        new Input(part, `"${excerpt(key)}"`, place).json();
      }
    } else if (!isLeaf(value)) {
      this.mismatch("a value that the database can hold");
    }
    return value as Json;
  }

  /** Runs a step of the evaluator on this part, and lays any fault that it finds here. */
  blame<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (error instanceof RequestError) this.fail(error.message);
      throw error;
    }
  }

  private object(): Record<string, unknown> {
    return this.isObject ? (this.value as Record<string, unknown>) : this.mismatch("an object");
  }

  private describe(): string {
    const { value } = this;
    if (value === undefined) return "missing";
    if (typeof value === "string") return inQuotes(value);
    if (value === null || typeof value === "number" || typeof value === "boolean") return String(value);
    if (typeof value !== "object") return `a ${typeof value}`;
    if (Array.isArray(value)) return "an array";
    return this.isObject ? "an object" : `a ${value.constructor.name}`;
  }
}

export function isLeaf(value: unknown): value is null | boolean | number | string {
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

export function unknownKey(key: string, known: readonly string[]): string {
  const near = nearest(key, known);
  const names = known.map((name) => `"${name}"`);
  return `Unknown key ${inQuotes(key)}. ${near ? `Did you mean "${near}"?` : `The keys are ${listOf(names)}.`}`;
}
