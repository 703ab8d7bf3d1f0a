import { type DialectName, parseRules, type RulesFile } from "@rules-lint/language";
import { DIALECT_NAMES } from "@rules-lint/workspace";
import { refusalOf } from "../refusal";
import { expectOneOf, expectRulesText } from "./arguments";

/** Parses an argument of the function called `caller`. Rules that the server would refuse are a `SyntaxError`. */
export function expectWorkingRules(
  text: string,
  dialect: DialectName | undefined,
  caller: string,
  argument = "text",
): RulesFile {
  const rules = expectRulesText(text, `${caller}: ${argument}`);
  if (dialect !== undefined) expectOneOf(dialect, DIALECT_NAMES, `${caller}: options.dialect`);
  const file = parseRules(rules, dialect);
  const refusal = refusalOf(file, `${caller}: ${argument}`);
  if (refusal) throw new SyntaxError(refusal);
  return file;
}
