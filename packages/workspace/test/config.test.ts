import fs from "node:fs";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { project, ROOT } from "../../../test/support/project";
import { CLEAN } from "../../../test/support/rules";
import { attempt, CHECK_IDS, CONFIG_FILE_NAME, CONFIG_SCHEMA, InputError, Workspace } from "../src";

function optionsWith(config: string | object) {
  const { path } = project({ [CONFIG_FILE_NAME]: config });
  return new Workspace().optionsFor(path("database.rules.json"));
}

test("overrides beat the nearest configuration, which beats fallbacks", () => {
  const { path } = project({
    [CONFIG_FILE_NAME]: { strict: true, checks: { "file-encoding": "off" } },
    [`app/${CONFIG_FILE_NAME}`]: { dialect: "wilddog" },
  });
  const [workspace, file] = [new Workspace(), path("app/deep/rules.json")];
  expect(workspace.optionsFor(file)).toEqual({ dialect: "wilddog" });
  expect(workspace.optionsFor(file, { dialect: undefined }, { dialect: "firebase", strict: true })).toEqual({
    dialect: "wilddog",
    strict: true,
  });
  expect(workspace.optionsFor(file, { dialect: "firebase" })).toEqual({ dialect: "firebase" });
  expect(workspace.optionsFor(path("rules.json")).strict).toBe(true);
});

test.each([
  ['{\n  "dialekt": "firebase" }', ':2:3: Unknown setting "dialekt". Did you mean "dialect"?'],
  ['{ "checks": { "file-encodng": "off" } }', 'Unknown check "file-encodng". Did you mean "file-encoding"?'],
  ['{ "checks": { "__proto__": "off" } }', 'Unknown check "__proto__". Run rules-lint explain for the list.'],
  ['{ "checks": { "file-encoding": "warn" } }', 'Unknown severity "warn". Did you mean "warning"?'],
  [
    '{ "checks": { "file-encoding": 0 } }',
    '"file-encoding" must be "error", "warning", "info" or "off", but is a number.',
  ],
  ['{ "ignore": [{ "check": "json-sintax" }] }', 'Did you mean "json-syntax"?'],
  ['{ "ignore": [{ "path": "/a" }] }', ':1:14: An entry of "ignore" needs a "check" to silence.'],
  ['{ "strict": "yes" }', '"strict" must be true or false, but is a string.'],
  ['{ "strict": true, "strict": false }', '"strict" is given twice.'],
  ['{ "strict": true "files": [] }', ":1:16: A comma is missing after this."],
  ["export default {}", ":1:1: The file must hold one JSON object"],
  ["", "The file is empty."],
])("%j is refused", (config, message) => {
  expect(() => optionsWith(config)).toThrow(InputError);
  expect(() => optionsWith(config)).toThrow(message);
});

test("a configuration has limits", () => {
  expect(() => optionsWith(`{}${" ".repeat(2 * 1024 * 1024)}`)).toThrow("larger than 2 MB");
  expect(() => optionsWith(`{ "files": ${"[".repeat(100_000)}`)).toThrow("levels deep");
});

describe("the schema", () => {
  const validate = new Ajv().compile(CONFIG_SCHEMA);

  test("is the one in the package", () => {
    expect(JSON.parse(fs.readFileSync(`${ROOT}/dist/config.schema.json`, "utf8"))).toEqual(CONFIG_SCHEMA);
  });

  test.each([
    [true, {}],
    [true, { $schema: "x", dialect: "wilddog", strict: false, files: ["a.json"] }],
    [true, { checks: Object.fromEntries(CHECK_IDS.map((id) => [id, "off"])) }],
    [true, { ignore: CHECK_IDS.map((check) => ({ check, path: "/a", reason: "b" })) }],
    [false, []],
    [false, { $schema: 1 }],
    [false, { rules: {} }],
    [false, { dialect: "Firebase" }],
    [false, { files: "a.json" }],
    [false, { files: [""] }],
    [false, { checks: { other: "off" } }],
    [false, { checks: { "json-syntax": null } }],
    [false, { ignore: [{}] }],
    [false, { ignore: [{ check: "json-syntax", paths: "/" }] }],
    [false, { ignore: [{ check: "json-syntax", path: 1 }] }],
  ])("agrees with the reader (%s): %#", (isValid, config) => {
    expect(validate(config)).toBe(isValid);
    expect(attempt(() => optionsWith(config)) instanceof InputError).toBe(!isValid);
  });
});

describe("ignore entries are shared", () => {
  const config = { ignore: [{ check: "unknown-member" }] };
  const isShared = (files: object) => {
    const { path } = project({ [CONFIG_FILE_NAME]: config, "a.json": CLEAN, ...files });
    return new Workspace().optionsFor(path("a.json")).ignoreIsShared;
  };

  test("if the configuration serves another rules file", () => {
    expect(isShared({ "deep/b.json": CLEAN })).toBe(true);
    expect(
      isShared({ "firebase.json": { database: { rules: "built/b.json" } }, ".gitignore": "built" }),
    ).toBe(true);
  });

  test("if a chosen configuration is used on a file far from it", () => {
    const { path } = project({ "ci/lint.json": config, "app/b.json": CLEAN });
    const workspace = new Workspace({ configPath: path("ci/lint.json") });
    expect(workspace.optionsFor(path("app/b.json")).ignoreIsShared).toBe(true);
  });

  test("but not for other JSON, ignored copies, or rules with a configuration of their own", () => {
    expect(isShared({ "package.json": {} })).toBe(false);
    expect(isShared({ "built/a.json": CLEAN, ".gitignore": "built" })).toBe(false);
    expect(isShared({ "app/b.json": CLEAN, [`app/${CONFIG_FILE_NAME}`]: {} })).toBe(false);
  });
});
