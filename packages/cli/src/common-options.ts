import type { DialectName } from "@rules-lint/language";
import { DIALECT_NAMES } from "@rules-lint/workspace";
import { type Command, Option } from "commander";

export interface CommonOptions<Format extends string = "pretty" | "json"> {
  readonly format: Format;
  readonly output?: string;
  readonly dialect?: DialectName;
  readonly config?: string;
}

/** Adds the options of every command that reads rules. */
export function withCommonOptions(
  command: Command,
  formats: readonly string[] = ["pretty", "json"],
): Command {
  return command
    .addOption(new Option("--format <format>", "how to print the report").choices(formats).default("pretty"))
    .option("--output <file>", "write the report to a file")
    .addOption(new Option("--dialect <dialect>", "the server that the rules are for").choices(DIALECT_NAMES))
    .option("--config <file>", "use this configuration, not the nearest rules-lint.config.json");
}
