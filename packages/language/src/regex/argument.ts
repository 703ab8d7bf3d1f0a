import type { Expression } from "../expression/ast";

export interface PatternArgument {
  readonly pattern: string;
  readonly flags: string;
}

/** The pattern that an argument of matches() spells out: a regex literal, or in Wilddog a string. */
export function patternOf(argument: Expression): PatternArgument | undefined {
  if (argument.type === "regex") return argument;
  return argument.type === "literal" && typeof argument.value === "string"
    ? patternInText(argument.value)
    : undefined;
}

/** The slashes are optional, since Wilddog's documents show both spellings. */
export function patternInText(text: string): PatternArgument {
  const [, pattern = text, flags = ""] = /^\/(.*)\/(i?)$/s.exec(text) ?? [];
  return { pattern, flags };
}
