import { InputError } from "@rules-lint/workspace";
import { type Command, Option } from "commander";
import { withCommonOptions } from "../common-options";
import { FORMATS } from "../formats";
import type { LintFlags } from "../lint/flags";
import { SEVERITIES } from "../lint/report";

const EPILOGUE = `
Without a path, it lints the rules that firebase.json names, or else searches this folder.

Exit codes:
  0  nothing at or above --fail-on
  1  findings
  2  wrong usage, or a file that cannot be read`;

export function define(command: Command): void {
  withCommonOptions(command, Object.keys(FORMATS))
    .usage("[options] [path...]\n       rules-lint <command> [options]")
    .argument("[path...]", "rules files or folders to search; - is standard input")
    .option("--strict", "also report the info findings")
    .addOption(
      new Option("--fail-on <severity>", "the least severity that gives exit code 1")
        .choices([...SEVERITIES, "never"])
        .default("warning"),
    )
    .option("--fix", "apply the safe fixes")
    .option("--baseline <file>", "leave out the findings that this file accepts")
    .option("--update-baseline", "accept the current findings in the --baseline file")
    .option("--only-rules-files", "pass over given files that are not rules files")
    .option("--stdin-filename <path>", "the name of standard input, for the report and the configuration")
    .addHelpText("after", EPILOGUE)
    .action(async (paths: string[], flags: LintFlags) => {
      // Editors tend to give the name and leave out the dash.
      const inputs = paths.length === 0 && flags.stdinFilename !== undefined ? ["-"] : paths;
      expectCoherent(inputs, flags);
      const { runLint } = await import("../lint/run");
      await runLint(inputs, flags);
    });
}

function expectCoherent(paths: readonly string[], flags: LintFlags): void {
  const readsStandardInput = paths.includes("-");
  if (paths.includes("")) throw new InputError("A path is empty. Check the variable that it came from.");
  if (flags.updateBaseline && flags.baseline === undefined)
    throw new InputError(
      "--update-baseline needs the file to write: add --baseline rules-lint.baseline.json.",
    );
  if (flags.stdinFilename !== undefined && !readsStandardInput)
    throw new InputError("--stdin-filename names standard input, so one of the paths must be -.");
  if (readsStandardInput && flags.fix)
    throw new InputError("--fix changes files, so it cannot take standard input.");
  if (readsStandardInput && flags.baseline !== undefined && flags.stdinFilename === undefined)
    throw new InputError(
      "A baseline knows findings by their file, so standard input needs --stdin-filename.",
    );
}
