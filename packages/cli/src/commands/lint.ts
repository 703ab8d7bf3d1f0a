import { lint } from "@rules-lint/linter";
import { readRulesFile, Workspace } from "@rules-lint/workspace";
import type { Command } from "commander";
import { type CommonOptions, withCommonOptions } from "../common-options";
import { EXIT, exitWith } from "../exit-code";
import { writeReport } from "../output";
import { jsonText } from "../terminal/text";

export function define(command: Command): void {
  withCommonOptions(command, ["json"])
    .argument("<path...>", "rules files")
    .option("--strict", "also report the info findings")
    .action((paths: string[], flags: CommonOptions & { strict?: boolean }) => {
      const workspace = new Workspace({ configPath: flags.config });
      const files = paths.map((path) => {
        const { text, encoding } = readRulesFile(path);
        const overrides = { dialect: flags.dialect, strict: flags.strict, encoding, now: Date.now() };
        return { path, findings: lint(text, workspace.optionsFor(path, overrides)) };
      });
      writeReport(jsonText({ version: 1, files }), flags);
      if (files.some(({ findings }) => findings.some(({ severity }) => severity !== "info")))
        exitWith(EXIT.failed);
    });
}
