import { nearest } from "@rules-lint/language";
import { InputError, statOf } from "@rules-lint/workspace";
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { define as defineLint } from "./commands/lint";
import { EXIT, exitWith } from "./exit-code";
import { complain } from "./output";
import { STDERR, STDOUT, writeTo } from "./terminal/streams";
import { printable } from "./terminal/text";

/** `define` adds the command's arguments, options and action. An `InputError` from the action is exit code 2. */
type Loader = () => Promise<{ define(command: Command): void }>;

/** The name, the summary and the module of each command. A module is loaded only when its command is run. */
const COMMANDS: readonly (readonly [name: string, summary: string, load: Loader])[] = [
  ["explain", "print a check's page, or list the checks", () => import("./commands/explain")],
  ["simulate", "say whether the rules allow one request, and why", () => import("./commands/simulate")],
  ["test", "check a list of requests against the rules", () => import("./commands/test")],
  ["access", "show who can read, create, update and delete what", () => import("./commands/access")],
  ["diff", "say what a change of rules opens or closes", () => import("./commands/diff")],
  ["lsp", "run the language server, for an editor", () => import("./commands/lsp")],
];

export async function main(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(withCommandUnderstood(args), { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) exitWith(error.exitCode === 0 ? EXIT.passed : EXIT.trouble);
    else if (error instanceof InputError) complain(error.message);
    else reportCrash(error);
  }
}

/** A first word that is neither a command nor a file must not be linted: the words after it may name any folder. */
function withCommandUnderstood(args: readonly string[]): readonly string[] {
  const [word = "", ...rest] = args;
  const names = COMMANDS.map(([name]) => name);
  if (!/^[a-z]+$/.test(word) || names.includes(word) || statOf(word)) return args;
  if (word === "help") return [...rest, "--help"];
  const near = nearest(word, names);
  if (near) throw new InputError(`There is no command or file called ${word}. Did you mean ${near}?`);
  if (["lint", "check", "run", "init"].includes(word))
    throw new InputError(
      `There is no command or file called ${word}. To lint, run rules-lint with only the paths, or with none.`,
    );
  return args;
}

function createProgram(): Command {
  const program = new Command("rules-lint")
    .description("Finds mistakes in Firebase Realtime Database and Wilddog Sync security rules.")
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError("Run it with --help for the usage.")
    .configureOutput({
      writeOut: (text) => writeTo(STDOUT, text),
      writeErr: (text) => writeTo(STDERR, text),
      outputError: (text, write) =>
        write(
          text
            .replace(/^error:/, "rules-lint:")
            .split("\n")
            .map(printable)
            .join("\n"),
        ),
    });
  defineLint(program);
  program.version(version, "-V, --version", "print the version").helpOption("-h, --help", "print this help");
  for (const [name, summary] of COMMANDS) program.command(name).description(summary);
  return program.hook("preSubcommand", async (_program, command) => {
    const [, , load] = COMMANDS.find(([name]) => name === command.name()) ?? [];
    (await load?.())?.define(command);
    passOptionsOn(program, command);
  });
}

/** An option may also stand before the command's name. */
function passOptionsOn(program: Command, command: Command): void {
  for (const given of program.options) {
    const key = given.attributeName();
    if (program.getOptionValueSource(key) !== "cli") continue;
    const value: unknown = program.getOptionValue(key);
    const option = command.options.find(({ long }) => long === given.long);
    if (!option || option.argChoices?.includes(String(value)) === false) {
      const written = option ? `${given.long} ${String(value)}` : given.long;
      throw new InputError(
        `${written} does not apply to ${command.name()}. For a path of that name, write ./${command.name()}.`,
      );
    }
    command.setOptionValueWithSource(key, value, "cli");
  }
}

/** Node's own exit code for a crash is 1, which scripts would take for findings. */
function reportCrash(error: unknown): void {
  complain("This is a fault in rules-lint itself, not in your files:");
  writeTo(STDERR, `${error instanceof Error ? error.stack : String(error)}\n`);
}
