import { parseRules, type RulesFile } from "@rules-lint/language";
import { readRulesFile, readStandardInput, Workspace } from "@rules-lint/workspace";
import type { CommonOptions } from "./common-options";
import { expectOutputApart } from "./output";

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
