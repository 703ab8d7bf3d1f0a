import fs from "node:fs";
import path from "node:path";
import { fileError, InputError, realPath } from "@rules-lint/workspace";
import { EXIT, exitWith } from "./exit-code";
import { isTerminal, STDERR, STDOUT, writeTo } from "./terminal/streams";
import { type Style, styleOf, wantsColour } from "./terminal/style";
import { printable } from "./terminal/text";

interface Destination {
  /** The file of `--output`. Without it, standard output. */
  readonly output?: string;
}

/** The colours for a report. A file gets none. */
export function styleFor({ output }: Destination): Style {
  return styleOf(isStandard(output) && wantsColour(isTerminal(STDOUT)));
}

/** The columns that a table may take. It is fixed for files and pipes, so that their reports do not vary. */
export function widthFor({ output }: Destination): number {
  return (isStandard(output) && isTerminal(STDOUT) && process.stdout.columns) || 100;
}

/** Writes a command's whole report. Users' text in it must have been through `printable` or `jsonText`. */
export function writeReport(text: string, { output }: Destination): void {
  if (isStandard(output)) return writeTo(STDOUT, text);
  try {
    fs.mkdirSync(path.dirname(output), { recursive: true });
    fs.writeFileSync(output, text);
  } catch (error) {
    throw fileError("write", output, error);
  }
}

/** A line on standard error that is no part of the report. */
export function note(message: string): void {
  writeTo(STDERR, `rules-lint: ${printable(message)}\n`);
}

/** Names a fault on standard error. The run goes on, and ends with exit code 2. */
export function complain(message: string): void {
  note(message);
  exitWith(EXIT.trouble);
}

function isStandard(output: string | undefined): output is undefined | "-" {
  return output === undefined || output === "-";
}

/** A slip of the hand must not put a report in the place of someone's rules. */
export function expectOutputApart(
  { output, config }: Destination & { readonly config?: string },
  inputs: readonly (string | undefined)[],
): void {
  if (isStandard(output)) return;
  const target = realPath(output);
  if ([config, ...inputs].some((input) => input !== undefined && realPath(input) === target))
    throw new InputError(
      `--output would overwrite ${output}, which this command reads. Choose another file.`,
    );
}
