import type { Dialect } from "@rules-lint/language";

/** Longer than the server lets a string be. A chain of + or replace() could otherwise exhaust memory. */
export const LONGEST_TEXT = 10_000_000;

export type TextTest = "contains" | "beginsWith" | "endsWith";

/** The test that a method stands for, under either dialect's name. */
export function textTestOf(method: string): TextTest | undefined {
  if (method === "startsWith") return "beginsWith";
  return method === "contains" || method === "beginsWith" || method === "endsWith" ? method : undefined;
}

export function passesTextTest(test: TextTest, text: string, part: string): boolean {
  if (test === "contains") return text.includes(part);
  return test === "beginsWith" ? text.startsWith(part) : text.endsWith(part);
}

export function replaceText(text: string, part: string, replacement: string, dialect: Dialect): string {
  // A function, so that $& in the replacement stays text.
  return dialect.replacesEveryOccurrence
    ? text.replaceAll(part, () => replacement)
    : text.replace(part, () => replacement);
}

export function encodeUrl(text: string): string {
  // A lone surrogate would throw.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "?"));
}

/** The number that a string spells, for the dialect that calculates with strings. */
export function numberInText(text: string): number | undefined {
  return /^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined;
}
