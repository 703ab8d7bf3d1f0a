import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { version } from "../../../package.json";
import { BIN, project, rulesLint } from "../../../test/support/project";
import { checksIn, CLEAN, MISSPELT, rulesWith, WARNED } from "../../../test/support/rules";
import { CATALOGUE } from "@rules-lint/linter";

const JSON_FORMAT = ["--format", "json"];

describe("exit codes", () => {
  test.each([
    [0, CLEAN, []],
    [1, WARNED, []],
    [0, WARNED, ["--fail-on", "error"]],
    [1, MISSPELT, ["--fail-on", "error"]],
    [0, MISSPELT, ["--fail-on", "never"]],
    ...["compact", "json", "sarif", "github", "junit"].map(
      (format) => [1, WARNED, ["--format", format]] as const,
    ),
  ])("%i: case %#", (status, input, flags) => {
    expect(rulesLint(["-", ...flags], { input })).toMatchObject({ status, stderr: "" });
  });

  test("info findings need --strict to show, and --fail-on to fail", () => {
    const { run } = project({
      "r.json": WARNED,
      "rules-lint.config.json": { checks: { "unused-suppression": "info" } },
    });
    expect(run(["--fail-on", "info"]).status).toBe(0);
    expect(run(["--strict"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("info[unused-suppression]"),
    });
    expect(run(["--strict", "--fail-on", "info"]).status).toBe(1);
  });

  test.each([
    [["--formt", "json"], "Did you mean --format?"],
    [["--dialect", "x"], "firebase, wilddog"],
    [["--config", "gone.json"], "Cannot read gone.json: there is no such file or folder."],
    [["--update-baseline"], "add --baseline"],
    [["-", "--fix"], "cannot take standard input"],
    [["r.json", "--stdin-filename", "x"], "one of the paths must be -"],
    [["r.json", "--output", "./r.json"], "would overwrite"],
    [["r.json", "--output", "."], "Cannot write .: it is a folder."],
    [["--fix", "explain"], "--fix does not apply to explain."],
    [["explain", "json-sintax"], 'Did you mean "json-syntax"?'],
    [[""], "A path is empty."],
  ])("2 for %j", (args, message) => {
    const { run, read } = project({ "r.json": CLEAN });
    expect(run(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(read("r.json")).toBe(CLEAN);
  });
});

describe("what is linted", () => {
  test("files as given, folders by search, each once", () => {
    const { run } = project({ "my rules.txt": CLEAN, "db/a.json": MISSPELT, "db/package.json": {} });
    expect(checksIn(run(["my rules.txt", "db", "./db/a.json", ...JSON_FORMAT]).stdout)).toEqual({
      "my rules.txt": [],
      "db/a.json": ["unknown-variable"],
    });
  });

  test("no file is trouble, except under --only-rules-files", () => {
    const { run } = project({ "package.json": {} });
    expect(run()).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("Found no rules file") });
    expect(run(["package.json"]).status).toBe(1);
    expect(run(["package.json", "--only-rules-files"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(checksIn(run(["-", "--only-rules-files", ...JSON_FORMAT], { input: "{}" }).stdout)).toEqual({});
  });

  test("a missing file or a bad configuration is named once, and the rest is still reported", () => {
    const { run } = project({
      "a.json": MISSPELT,
      "b/1.json": CLEAN,
      "b/2.json": CLEAN,
      "b/rules-lint.config.json": '{ "strct": true }',
    });
    const { status, stdout, stderr } = run(["gone\x1b.json", "b", "a.json", ...JSON_FORMAT]);
    expect(status).toBe(2);
    expect(checksIn(stdout)).toEqual({ "a.json": ["unknown-variable"] });
    expect(stderr).toBe(
      "rules-lint: Cannot read gone\\u001b.json: there is no such file or folder.\n" +
        'rules-lint: b/rules-lint.config.json:1:3: Unknown setting "strct". Did you mean "strict"?\n',
    );
  });

  test("--stdin-filename gives the name and the configuration", () => {
    const { run } = project({ "app/rules-lint.config.json": { checks: { "unused-suppression": "off" } } });
    const check = (args: string[]) => checksIn(run([...args, ...JSON_FORMAT], { input: WARNED }).stdout);
    expect(check(["-"])).toEqual({ "<stdin>": ["unused-suppression"] });
    expect(check(["-", "--stdin-filename", "app/new.json"])).toEqual({ "app/new.json": [] });
  });

  test("an ignore entry for another file is not called unused, in a run on one file", () => {
    const { run, path } = project({
      "a.json": CLEAN,
      "b.json": MISSPELT,
      "rules-lint.config.json": { ignore: [{ check: "unknown-variable", path: "/users" }] },
    });
    expect(checksIn(run(["a.json", ...JSON_FORMAT]).stdout)).toEqual({ "a.json": [] });
    fs.rmSync(path("b.json"));
    expect(checksIn(run(["a.json", ...JSON_FORMAT]).stdout)).toEqual({ "a.json": ["unused-suppression"] });
  });
});

describe("files as people save them", () => {
  test.each([
    ["UTF-8", true, "用户"],
    ["UTF-16LE", true, "用户"],
    ["UTF-16BE", false, "用户"],
    ["GBK", false, "用户"],
    ["Windows-1252", false, "€é"],
  ])("%s, with CRLF and tabs, gives the clean file's findings", (encoding, addBOM, word) => {
    const clean = rulesWith(`'${word}' === aut.uid`).replaceAll("  ", "\t");
    const { run } = project({
      "a.json": clean,
      "b.json": iconv.encode(clean.replaceAll("\n", "\r\n"), encoding, { addBOM }),
    });
    const [expected, { findings }] = JSON.parse(run(["a.json", "b.json", ...JSON_FORMAT]).stdout).files;
    if (encoding !== "UTF-8") expect(findings.shift().message).toContain(`saved as ${encoding}`);
    expect(findings).toEqual(expected.findings);
    expect(findings[0].range.start).toEqual({ line: 5, column: 24 });
  });

  test("empty and binary files are findings", () => {
    const { run } = project({ empty: "", image: Buffer.from("89504e470d0a1a0a0000000d", "hex") });
    expect(checksIn(run(["empty", "image", ...JSON_FORMAT]).stdout)).toEqual({
      empty: ["json-syntax"],
      image: ["json-syntax"],
    });
  });

  test("a file past the limit is not read, however it is reached", () => {
    const { run, path } = project({ "big.json": CLEAN + " ".repeat(100_000) });
    // Sparse, and more than one read can take.
    fs.truncateSync(path("big.json"), 3 * 1024 ** 3);
    for (const args of [["big.json"], []])
      expect(checksIn(run([...args, ...JSON_FORMAT]).stdout)).toEqual({ "big.json": ["input-limit"] });
    const input = " ".repeat(3_000_000);
    expect(checksIn(run(["-", ...JSON_FORMAT], { input }).stdout)).toEqual({ "<stdin>": ["input-limit"] });
  });
});

describe("output", () => {
  const hasColour = (env: Record<string, string>) =>
    rulesLint(["-"], { input: MISSPELT, env }).stdout.includes("\x1b[");

  test("a pipe has no colour unless it is forced", () => {
    expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "0" }].map(hasColour)).toEqual([false, true, false]);
  });

  test("--output makes its folder, and writes no colour", () => {
    const { run, read } = project({ "r.json": MISSPELT });
    expect(run(["--output", "out/report.txt"], { env: { FORCE_COLOR: "1" } })).toEqual({
      status: 1,
      stdout: "",
      stderr: "",
    });
    expect(read("out/report.txt")).toBe(run().stdout);
  });

  function startLongReport() {
    const members = Array.from({ length: 2000 }, (_, i) => [`k${i}`, { ".read": "nobody" }]);
    const { root } = project({ "r.json": { rules: Object.fromEntries(members) } });
    const child = spawn(process.execPath, [BIN, ...JSON_FORMAT], { cwd: root });
    return { stdout: child.stdout, ending: Promise.all([once(child, "close"), text(child.stderr)]) };
  }

  test("a reader that leaves changes neither the exit code nor standard error", async () => {
    const { stdout, ending } = startLongReport();
    await once(stdout, "readable");
    stdout.destroy();
    expect(await ending).toEqual([[1, null], ""]);
  });

  test("a slow reader gets all of it", async () => {
    const { stdout, ending } = startLongReport();
    await once(stdout, "readable");
    await setTimeout(200);
    expect(checksIn(await text(stdout))["r.json"]).toHaveLength(2000);
    await ending;
  });
});

describe("about itself", () => {
  test("--version and --help", () => {
    expect(rulesLint(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
    expect(rulesLint(["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--fail-on[^]*explain/),
    });
    expect(rulesLint(["explain", "--help"]).stdout).toContain("rules-lint explain [options] [check]");
  });

  test("explain lists every check, and prints a page", () => {
    const list = rulesLint(["explain"]).stdout;
    for (const { id, summary } of CATALOGUE)
      expect(list.split("\n").find((line) => line.startsWith(`${id} `))).toContain(summary);
    expect(rulesLint(["explain", "json-syntax"]).stdout).toMatch(/^# json-syntax\n[^]*## Bad[^]*## Why/);
  });

  test("the saved bytecode is used, and nothing heavy is loaded for a plain file", () => {
    const { root } = project({ "r.json": CLEAN });
    const probe = `process.argv.push("bin", "r.json");
      const before = new Set(process.moduleLoadList);
      const { script } = require(${JSON.stringify(BIN)});
      process.on("exit", () => require("fs").writeSync(2, JSON.stringify({
        rejected: script.cachedDataRejected,
        files: Object.keys(require.cache),
        heavy: process.moduleLoadList.filter((name) => !before.has(name) && / (child_process|crypto)$/.test(name)),
      })));`;
    const { stderr } = spawnSync(process.execPath, ["-e", probe], { cwd: root, encoding: "utf8" });
    expect(JSON.parse(stderr)).toEqual({ rejected: false, files: [BIN], heavy: [] });
  });
});
