import { Input, MalformedInput, OPERATIONS, readRequest, RequestError, simulate } from "@rules-lint/engine";
import { InputError, statOf } from "@rules-lint/workspace";
import type { Command } from "commander";
import { withCommonOptions } from "../common-options";
import { EXIT, exitWith } from "../exit-code";
import { loadWorkingRules } from "../load-rules";
import { styleFor, writeReport } from "../output";
import { jsonFlag, type SettingFlags, settingOf, withSettingFlags } from "../requests/flags";
import type { JsonSource } from "../requests/json-source";
import { describeRequest, traceLines } from "../requests/trace";
import { jsonText } from "../terminal/text";

const JSON_FLAGS = ["auth", "value", "query"] as const;

type Flags = SettingFlags & Partial<Record<(typeof JSON_FLAGS)[number], string>>;

export function define(command: Command): void {
  command
    .argument("<rules>", "the rules file, or - for standard input")
    .argument("<operation>", OPERATIONS.join(", "))
    .argument("<path>", "the location in the database, as /users/alice")
    .option("--auth <uid|json|@file>", "who is asking (default: signed out)")
    .option(
      "--value <json|@file>",
      "what a write stores, null to delete; for an update, values by relative path",
    )
    .option("--query <json|@file>", 'the query of a read, as {"orderByChild": "owner", "equalTo": "alice"}');
  withCommonOptions(withSettingFlags(command)).action(run);
}

function run(rulesPath: string, operation: string, path: string, flags: Flags): void {
  if (OPERATIONS.some((known) => known === rulesPath && known !== operation) && !statOf(rulesPath))
    throw new InputError(`The rules file comes first: simulate ${operation} ${rulesPath} ${path}`);
  if (operation === "delete" || operation === "remove")
    throw new InputError(`To delete, write null: simulate ${rulesPath} write ${path} --value null`);
  const attempt = requestOf(operation, path, flags);
  const { file, name } = loadWorkingRules(rulesPath, flags);
  const simulation = judge(file, attempt);
  if (flags.format === "json") {
    writeReport(jsonText({ version: 1, ...simulation }), flags);
  } else {
    const style = styleFor(flags);
    const paint = simulation.allowed ? style.green : style.red;
    const heading = style.bold(describeRequest(attempt.request, simulation.allowed).replace(/\w+$/, paint));
    writeReport([heading, "", ...traceLines(simulation, name, style), ""].join("\n"), flags);
  }
  if (!simulation.allowed) exitWith(EXIT.failed);
}

function requestOf(operation: string, path: string, flags: Flags): ReturnType<typeof readRequest> {
  const request: Record<string, unknown> = { operation, path, auth: flags.auth };
  const sources = new Map<unknown, JsonSource>();
  for (const key of JSON_FLAGS) {
    const argument = flags[key];
    if (argument === undefined || (key === "auth" && isUid(argument))) continue;
    const source = jsonFlag(`--${key}`, argument);
    sources.set(key, source);
    request[key] = source.value;
  }
  try {
    return readRequest(new Input(request, "The request"), settingOf(flags));
  } catch (error) {
    if (!(error instanceof MalformedInput)) throw error;
    const [key, ...place] = error.place;
    const origin =
      sources.get(key)?.locate(place) ??
      JSON_FLAGS.filter((flag) => flag === key).map((flag) => `--${flag}`)[0];
    throw new InputError(origin ? `${origin}: ${error.message}` : error.message);
  }
}

function judge(...args: Parameters<typeof simulate>): ReturnType<typeof simulate> {
  try {
    return simulate(...args);
  } catch (error) {
    throw error instanceof RequestError ? new InputError(error.message) : error;
  }
}

function isUid(argument: string): boolean {
  return !/^\s*(?:[@{["]|null$)|\.json$/.test(argument);
}
