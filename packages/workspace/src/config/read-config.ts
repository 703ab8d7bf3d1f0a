import path from "node:path";
import type { JsonNode } from "@rules-lint/language";
import type { IgnoreEntry, LintOptions } from "@rules-lint/linter";
import { JsonFile } from "../files/json-file";
import { CHECK_IDS, CHECK_LEVELS, CONFIG_SCHEMA, DIALECT_NAMES } from "./schema";

export interface Config {
  /** Absolute. */
  readonly path: string;
  /** Paths and patterns, relative to the file's folder. */
  readonly files: readonly string[];
  readonly options: Pick<LintOptions, "dialect" | "strict" | "checks" | "ignore">;
}

const SETTINGS = Object.keys(CONFIG_SCHEMA.properties);
const ENTRY_KEYS = Object.keys(CONFIG_SCHEMA.properties.ignore.items.properties);
const CHECKS_HINT = "Run rules-lint explain for the list.";

export function readConfig(file: string): Config {
  const json = new JsonFile(file);
  const settings = json.members(json.root, "The configuration", SETTINGS, "setting");
  const read = <T>(key: string, as: (node: JsonNode, subject: string) => T): T | undefined => {
    const node = settings.get(key);
    return node && as(node, `"${key}"`);
  };
  read("$schema", (node, subject) => json.string(node, subject));
  return {
    path: path.resolve(file),
    files:
      read("files", (node, subject) => json.items(node, subject).map((item) => fileEntry(json, item))) ?? [],
    options: {
      dialect: read("dialect", (node, subject) => json.name(node, subject, DIALECT_NAMES, "dialect")),
      strict: read("strict", (node, subject) => json.boolean(node, subject)),
      checks: read("checks", (node) => checkLevels(json, node)),
      ignore: read("ignore", (node, subject) =>
        json.items(node, subject).map((item) => ignoreEntry(json, item)),
      ),
    },
  };
}

function fileEntry(json: JsonFile, node: JsonNode): string {
  const entry = json.string(node, 'An entry of "files"');
  return entry === "" ? json.fail(node, 'An entry of "files" must not be empty.') : entry;
}

function checkLevels(json: JsonFile, node: JsonNode): LintOptions["checks"] {
  const members = json.members(node, '"checks"', CHECK_IDS, "check", CHECKS_HINT);
  return Object.fromEntries(
    [...members].map(([id, level]) => [id, json.name(level, `"${id}"`, CHECK_LEVELS, "severity")]),
  );
}

function ignoreEntry(json: JsonFile, node: JsonNode): IgnoreEntry {
  const members = json.members(node, 'An entry of "ignore"', ENTRY_KEYS, "key");
  const [check, rulePath, reason] = [members.get("check"), members.get("path"), members.get("reason")];
  if (!check) json.fail(node, 'An entry of "ignore" needs a "check" to silence.');
  return {
    check: json.name(check, '"check"', CHECK_IDS, "check", CHECKS_HINT),
    path: rulePath && json.string(rulePath, '"path"'),
    reason: reason && json.string(reason, '"reason"'),
  };
}
