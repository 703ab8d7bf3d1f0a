import { type DialectName, parseRules, type RulesFile } from "@rules-lint/language";
import { expect } from "vitest";

/** The file that has this object under "rules". It must load. */
export function load(rules: object, dialect?: DialectName): RulesFile {
  const file = parseRules(JSON.stringify({ rules }), dialect);
  expect(file.problems.map(({ message }) => message)).toEqual([]);
  return file;
}
