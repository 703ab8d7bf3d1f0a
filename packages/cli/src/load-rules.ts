import { parseRules, type RulesFile } from "@rules-lint/language";
import { displayPath, InputError, readRulesFile, readStandardInput, Workspace } from "@rules-lint/workspace";
import type { CommonOptions } from "./common-options";
import { expectOutputApart } from "./output";
import { refusalOf } from "./refusal";

/**
 * Reads a rules file, or standard input for `-`, in the dialect of the flags or the configuration, and says
 * what a report calls it. Rules that would not load decide nothing, so they are an `InputError`.
 */
export function loadWorkingRules(
  path: string,
  flags: CommonOptions<string>,
): { file: RulesFile; name: string } {
  expectOutputApart(flags, [path]);
  const { text } = path === "-" ? readStandardInput() : readRulesFile(path);
  const config = new Workspace({ configPath: flags.config }).configFor(path);
  const file = parseRules(text, flags.dialect ?? config?.options.dialect);
  const name = path === "-" ? "standard input" : displayPath(path);
  if (file.json?.type === "array")
    throw new InputError(`${name} holds a list, not rules. The rules file comes first.`);
  const refusal = refusalOf(file, name);
  if (refusal) throw new InputError(refusal);
  return { file, name };
}
