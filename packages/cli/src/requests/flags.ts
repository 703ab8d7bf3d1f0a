import { Input, MalformedInput, readDatabase, readTime, type Setting } from "@rules-lint/engine";
import { InputError } from "@rules-lint/workspace";
import type { Command } from "commander";
import type { CommonOptions } from "../common-options";
import { note } from "../output";
import { JsonSource } from "./json-source";

export interface SettingFlags extends CommonOptions {
  readonly data?: string;
  readonly now?: string;
}

/** In 1973. Anything less is probably seconds, or a year. */
const LEAST_LIKELY_TIME = 1e11;

export function withSettingFlags(command: Command): Command {
  return command
    .option("--data <json|@file>", "the whole database before a request (default: empty)")
    .option("--now <time>", "the server's time, in milliseconds or as an ISO date (default: the present)");
}

export function settingOf(flags: SettingFlags): Setting {
  const now = flags.now === undefined ? Date.now() : timeOf(flags.now);
  if (now > 0 && now < LEAST_LIKELY_TIME && /^\d+$/.test(flags.now ?? ""))
    note(
      `--now counts milliseconds, so ${now} is ${new Date(now).toISOString()}. For a date, write it as 2030-01-31.`,
    );
  if (flags.data === undefined) return { now };
  return {
    now,
    database: jsonFlag("--data", flags.data).read((json) => readDatabase(new Input(json, "--data"), now)),
  };
}

/** A flag that takes JSON, or `@` and the file that holds it. */
export function jsonFlag(flag: string, argument: string): JsonSource {
  if (argument.startsWith("@")) return JsonSource.fromFile(argument.slice(1));
  try {
    return new JsonSource(flag, argument);
  } catch (error) {
    if (!(error instanceof InputError) || argument.includes('"')) throw error;
    const advice = /\.jsonc?$/.test(argument)
      ? `To read a file, write ${flag} @${argument}.`
      : `If the shell took the quotes away, put single quotes around the whole: ${flag} '${/^\s*[{[]/.test(argument) ? '{"key": "text"}' : '"text"'}'.`;
    throw new InputError(`${error.message} ${advice}`);
  }
}

function timeOf(argument: string): number {
  try {
    return readTime(new Input(/^-?\d+$/.test(argument) ? Number(argument) : argument, "--now"));
  } catch (error) {
    throw error instanceof MalformedInput ? new InputError(error.message) : error;
  }
}
