// What several formats say in the same way.
import type { Position } from "@rules-lint/language";
import type { Finding, Severity } from "@rules-lint/linter";
import type { Paint, Style } from "../terminal/style";
import { printable } from "../terminal/text";

export function placeOf(path: string, { line, column }: Position): string {
  return `${printable(path)}:${line}:${column}`;
}

export function colourOf(severity: Severity, style: Style): Paint {
  return { error: style.red, warning: style.yellow, info: style.cyan }[severity];
}

/** The whole finding as plain lines, for the formats that show no source. */
export function linesOf({ message, related, example, help }: Finding): string[] {
  return [
    message,
    ...related.map((place) => `Line ${place.range.start.line}: ${place.message}`),
    ...(example === undefined ? [] : [`Example: ${example}`]),
    `Help: ${help}`,
  ].map(printable);
}
