import { type Access, access, RequestError } from "@rules-lint/engine";
import type { RulesFile } from "@rules-lint/language";
import { InputError } from "@rules-lint/workspace";
import type { Command } from "commander";
import { type CommonOptions, withCommonOptions } from "../common-options";
import { loadWorkingRules } from "../load-rules";
import { styleFor, widthFor, writeReport } from "../output";
import { markdownAccess, prettyAccess } from "../review/access-report";
import { noteMisspeltPath, noteUnusualIds } from "../review/caveats";
import { jsonText } from "../terminal/text";

const FORMATS = ["pretty", "markdown", "json"] as const;

export function define(command: Command): void {
  command
    .argument("<rules>", "the rules file, or - for standard input")
    .argument("[path]", "show only this location and what is below it, as /users/alice", "/");
  withCommonOptions(command, FORMATS).action(run);
}

function run(rulesPath: string, path: string, flags: CommonOptions<(typeof FORMATS)[number]>): void {
  const { file } = loadWorkingRules(rulesPath, flags);
  const result = accessAt(file, path);
  noteMisspeltPath(file, path);
  noteUnusualIds(file);
  const reports = {
    pretty: () => prettyAccess(result, styleFor(flags), widthFor(flags)),
    markdown: () => markdownAccess(result),
    json: () => jsonText({ version: 1, ...result }),
  };
  writeReport(reports[flags.format](), flags);
}

function accessAt(file: RulesFile, path: string): Access {
  try {
    return access(file, path);
  } catch (error) {
    throw error instanceof RequestError ? new InputError(error.message) : error;
  }
}
