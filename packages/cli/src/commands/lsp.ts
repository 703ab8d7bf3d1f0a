import { startServer } from "@rules-lint/language-server";
import { type Command, Option } from "commander";

export function define(command: Command): void {
  command
    .option("--stdio", "talk over standard input and output, which is the default")
    // Some clients add this, and the protocol's library reads it from the arguments itself.
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(startServer);
}
