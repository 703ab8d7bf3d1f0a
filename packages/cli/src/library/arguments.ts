import { excerpt, listOf, nearest } from "@rules-lint/language";

// Callers in plain JavaScript have no compiler to tell them. `name` is the argument, as "lint: options.dialect".

export function expectType(value: unknown, type: "string" | "boolean" | "number", name: string): void {
  if (typeof value !== type || Number.isNaN(value)) throw mismatch(value, `a ${type}`, name);
}

export function expectOneOf(value: unknown, choices: readonly string[], name: string): void {
  if (typeof value !== "string" || !choices.includes(value))
    throw mismatch(value, choicesFor(value, choices), name);
}

export function expectArray(value: unknown, name: string): unknown[] {
  if (!Array.isArray(value)) throw mismatch(value, "an array", name);
  return value;
}

/** The members that have a value. */
export function expectObject(value: unknown, keys: readonly string[], name: string): Map<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw mismatch(value, "an object", name);
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined)
    throw new TypeError(`${name} has the unknown key ${describe(stray)}. Use ${choicesFor(stray, keys)}.`);
  return new Map(Object.entries(value).filter(([, member]) => member !== undefined));
}

/** The text of a rules file, without the byte-order mark that `readFileSync` leaves in. */
export function expectRulesText(value: unknown, name: string): string {
  if (typeof value !== "string") throw mismatch(value, "the text of a rules file, as a string", name);
  return value.replace(/^\ufeff/, "");
}

function mismatch(value: unknown, wanted: string, name: string): TypeError {
  return new TypeError(`${name} must be ${wanted}, but is ${describe(value)}.`);
}

function choicesFor(value: unknown, choices: readonly string[]): string {
  const near = typeof value === "string" ? nearest(value, choices) : undefined;
  if (choices.length > 8) return `a known name, such as "${near ?? choices[0]}"`;
  return listOf(choices.map(describe), "or");
}

function describe(value: unknown): string {
  if (typeof value === "string") return `"${excerpt(value)}"`;
  if (value instanceof Uint8Array) return "a buffer of bytes";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
