import type { Span } from "@rules-lint/language";
import type { RulesDocument } from "../../document";
import type { Cursor } from "../../syntax/cursor";

/** The JSON string or word that a completion replaces, quotes included. It must lie on the cursor's line. */
export function writtenAt(document: RulesDocument, { token, offset }: Cursor): Span | undefined {
  if (!token) return { start: offset, end: offset };
  const line = document.lineOf(offset);
  if (document.lineOf(token.start) !== line) return undefined;
  // A string that lacks its closing quote may seem to end at the opening quote of the next one.
  const isOpen =
    token.type === "string" &&
    (token.end === token.content.end || /^[^\s,:}\]/]/.test(document.text.charAt(token.end)));
  return { start: token.start, end: isOpen || document.lineOf(token.end) !== line ? offset : token.end };
}

/** Editors match what has been typed against this, so it has a quote when that has one. */
export function filterFor({ token }: Cursor, label: string): string {
  return token?.type === "string" ? JSON.stringify(label) : label;
}
