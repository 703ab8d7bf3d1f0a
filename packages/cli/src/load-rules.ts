import { parseRules, type RulesFile } from "@rules-lint/language";
import { displayPath, InputError, readRulesFile, readStandardInput, Workspace } from "@rules-lint/workspace";
import type { CommonOptions } from "./common-options";
import { expectOutputApart } from "./output";
import { refusalOf } from "./refusal";

/** Reads a rules file, or standard input for `-`, in the dialect of the flags or the configuration. */
export function loadRules(
  path: string,
  flags: Pick<CommonOptions, "dialect" | "config" | "output">,
): RulesFile {
  expectOutputApart(flags, [path]);
  const { text } = path === "-" ? readStandardInput() : readRulesFile(path);
  const config = new Workspace({ configPath: flags.config }).configFor(path);
  return parseRules(text, flags.dialect ?? config?.options.dialect);
}

/** The rules, and what a report calls their file. Rules that would not load decide nothing. */
export function loadWorkingRules(
  path: string,
  flags: CommonOptions<string>,
): { file: RulesFile; name: string } {
  const file = loadRules(path, flags);
  const name = path === "-" ? "standard input" : displayPath(path);
  const refusal = refusalOf(file, name);
  if (refusal) throw new InputError(refusal);
  return { file, name };
}
