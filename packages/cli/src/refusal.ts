import { countOf, LineIndex, type RulesFile } from "@rules-lint/language";

/** Why a file has no meaning to reason about, or nothing if the server would load it. */
export function refusalOf({ problems, text }: RulesFile, name: string): string | undefined {
  const [first] = problems.toSorted((a, b) => a.span.start - b.span.start);
  if (!first) return undefined;
  const { line, column } = new LineIndex(text).positionAt(first.span.start);
  const verdict = first.kind === "input-limit" ? "" : "The server would refuse these rules. ";
  const rest =
    problems.length > 1 ? ` Lint the file to see ${countOf(problems.length - 1, "more error")}.` : "";
  return `${name}:${line}:${column}: ${verdict}${first.message} ${first.help}${rest}`;
}
