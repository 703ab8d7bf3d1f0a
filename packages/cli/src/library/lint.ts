import { type Finding, lint as findingsIn, type LintOptions } from "@rules-lint/linter";
import { CHECK_IDS, CHECK_LEVELS, DIALECT_NAMES } from "@rules-lint/workspace";
import { expectArray, expectObject, expectOneOf, expectRulesText, expectType } from "./arguments";

const OPTIONS: Record<keyof LintOptions, (value: unknown, name: string) => void> = {
  dialect: (value, name) => expectOneOf(value, DIALECT_NAMES, name),
  strict: (value, name) => expectType(value, "boolean", name),
  checks(value, name) {
    for (const [id, level] of expectObject(value, CHECK_IDS, name))
      expectOneOf(level, CHECK_LEVELS, `${name}["${id}"]`);
  },
  ignore(value, name) {
    for (const [i, item] of expectArray(value, name).entries()) {
      const entry = expectObject(item, ["check", "path", "reason"], `${name}[${i}]`);
      expectOneOf(entry.get("check"), CHECK_IDS, `${name}[${i}].check`);
      for (const [key, text] of entry) expectType(text, "string", `${name}[${i}].${key}`);
    }
  },
  ignoreIsShared: (value, name) => expectType(value, "boolean", name),
  encoding: (value, name) => expectType(value, "string", name),
  now: (value, name) => expectType(value, "number", name),
};

/**
 * The findings for the text of a rules file, in file order. It reads no file and no configuration.
 * Faults in the text are findings; only arguments of the wrong kind throw, with a `TypeError`.
 */
export function lint(text: string, options: LintOptions = {}): Finding[] {
  const rules = expectRulesText(text, "lint: text");
  const given = expectObject(options, Object.keys(OPTIONS), "lint: options");
  for (const [key, expect] of Object.entries(OPTIONS))
    if (given.has(key)) expect(given.get(key), `lint: options.${key}`);
  return findingsIn(rules, { ...options, now: options.now ?? Date.now() });
}
