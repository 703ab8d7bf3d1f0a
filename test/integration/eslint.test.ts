import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CHECK_FIXTURES } from "../support/check-fixtures";
import { freshClone, lendPackages, pack, run, succeed } from "../support/programs";
import { type Content, project } from "../support/project";

const clone = freshClone();
let tarball: string;
beforeAll(() => void (tarball = pack(clone)));

/** Each check's fixture, as saved on Unix and on Windows, with its options in a configuration file. */
function samples() {
  const files: Record<string, Content> = {};
  for (const [id, { text, options }] of CHECK_FIXTURES) {
    const { dialect, checks, ignore } = options;
    const folder = `rules/${id}`;
    files[`${folder}/rules-lint.config.json`] = { dialect, checks, ignore };
    files[`${folder}/unix/database.rules.json`] = text;
    files[`${folder}/windows/database.rules.json`] = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  }
  return files;
}

function projectWith(config: string, files: Record<string, Content>) {
  const app = project({
    ...files,
    "package.json": { private: true, type: "module" },
    "data.json": '{ "a": 1, "a": 2 }',
    "eslint.config.js": `
      import json from "@eslint/json";
      import { defineConfig } from "eslint/config";
      import rulesLint from "rules-lint/eslint-plugin";

      export default defineConfig(
        { files: ["**/*.json"], plugins: { json }, language: "json/json", extends: ["json/recommended"] },
        rulesLint.configs.${config},
      );`,
  });
  succeed(["npm", "install", "--save-dev", tarball], app.root);
  lendPackages(app.root, ["eslint", "@eslint/json"]);
  const report = (script: string, args: string[]) => {
    const { status, stdout, stderr } = run([process.execPath, script, "--format", "json", ...args], app.root);
    expect({ status, stderr: status === 1 ? "" : stderr }).toEqual({ status: 1, stderr: "" });
    return JSON.parse(stdout);
  };
  return {
    ...app,
    eslint: (...args: string[]): string[] =>
      report("node_modules/eslint/bin/eslint.js", args).flatMap(({ filePath, messages }) =>
        messages.map(
          (m) =>
            `${path.relative(app.root, filePath)} ${m.line}:${m.column}-${m.endLine}:${m.endColumn} ${m.ruleId}`,
        ),
      ),
    cli: (...args: string[]): string[] =>
      report("node_modules/.bin/rules-lint", args).files.flatMap(({ path: file, findings }) =>
        findings.map(
          ({ check, range: { start, end } }) =>
            `${file} ${start.line}:${start.column}-${end.line}:${end.column} rules-lint/${check}`,
        ),
      ),
  };
}

describe.each([
  ["recommended", []],
  ["strict", ["--strict"]],
])("ESLint with the packed plugin's %s config, beside @eslint/json", (config, flags) => {
  test("reports the command's findings at the same places", () => {
    const { eslint, cli } = projectWith(config, {
      ...samples(),
      "rules/latin/rules.json": Buffer.from('{ /* café */ "rules": { ".read": "auht" } }', "latin1"),
      "rules/utf-16/rules.json": Buffer.from('\ufeff{ /* 用户 */ "rules": { ".read": "auht" } }', "utf16le"),
    });
    expect(eslint("rules", "data.json").sort()).toEqual(
      [...cli(...flags), "data.json 1:11-1:14 json/no-duplicate-keys"].sort(),
    );
  });

  test("gives the command's text with --fix", () => {
    const files = samples();
    const [first, second] = [projectWith(config, files), projectWith(config, files)];
    expect(first.eslint("--fix", "rules").sort()).toEqual(second.cli("--fix", ...flags).sort());
    const names = Object.keys(files).filter((name) => name.endsWith("database.rules.json"));
    for (const name of names) expect(first.read(name), name).toBe(second.read(name));
    expect(names.filter((name) => first.read(name) !== files[name])).not.toEqual([]);
  });
});
