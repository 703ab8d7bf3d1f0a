import { diff } from "@rules-lint/engine";
import { parseRules, type RulesFile } from "@rules-lint/language";
import {
  displayPath,
  InputError,
  readRulesFile,
  readStandardInput,
  statOf,
  Workspace,
} from "@rules-lint/workspace";
import type { Command } from "commander";
import { type CommonOptions, withCommonOptions } from "../common-options";
import { EXIT, exitWith } from "../exit-code";
import { complain, expectOutputApart, styleFor, writeReport } from "../output";
import { refusalOf } from "../refusal";
import { noteUnusualIds } from "../review/caveats";
import { markdownDiff, prettyDiff } from "../review/diff-report";
import { namesRevision, readRevision } from "../review/revision";
import { jsonText } from "../terminal/text";

const FORMATS = ["pretty", "markdown", "json"] as const;

type Flags = CommonOptions<(typeof FORMATS)[number]>;

interface Source {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

export function define(command: Command): void {
  command
    .argument("<old>", "a rules file, a git revision's file as main:database.rules.json, or -")
    .argument("<new>", "the version to compare it with, given likewise");
  withCommonOptions(command, FORMATS).action(run);
}

function run(oldArgument: string, newArgument: string, flags: Flags): void {
  if (oldArgument === "-" && newArgument === "-")
    throw new InputError("Only one of the two versions can come from standard input.");
  if (/^[\w~^-]{2,}$/.test(oldArgument) && !statOf(oldArgument))
    throw new InputError(
      `Cannot read ${oldArgument}: there is no such file. For a git revision's file, write ${oldArgument}:./${newArgument}.`,
    );
  const [before, after] = [read(oldArgument), read(newArgument)];
  expectOutputApart(flags, [before.path, after.path]);
  // Both versions are for one server, and the old one is often a copy outside the project.
  const workspace = new Workspace({ configPath: flags.config });
  const dialect =
    flags.dialect ?? (workspace.configFor(after.path) ?? workspace.configFor(before.path))?.options.dialect;
  const load = ({ text, name }: Source): RulesFile | undefined => {
    const file = parseRules(text, dialect);
    const refusal = refusalOf(file, name);
    if (refusal) complain(refusal);
    return refusal ? undefined : file;
  };
  const [oldFile, newFile] = [load(before), load(after)];
  if (!oldFile || !newFile) return;

  const result = diff(oldFile, newFile);
  noteUnusualIds(oldFile, newFile);
  const reports = {
    pretty: () => prettyDiff(result, styleFor(flags)),
    markdown: () => markdownDiff(result),
    json: () => jsonText({ version: 1, ...result }),
  };
  writeReport(reports[flags.format](), flags);
  if (result.verdict !== "equivalent" && result.verdict !== "narrower") exitWith(EXIT.failed);
}

function read(argument: string): Source {
  if (argument === "-") return { name: "standard input", path: argument, text: readStandardInput().text };
  if (namesRevision(argument)) return { name: argument, ...readRevision(argument) };
  return { name: displayPath(argument), path: argument, text: readRulesFile(argument).text };
}
