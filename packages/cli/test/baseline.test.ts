import fs from "node:fs";
import { expect, test } from "vitest";
import { type Content, project } from "../../../test/support/project";
import { CLEAN, FIXABLE, MISSPELT, rulesWith, WARNED } from "../../../test/support/rules";

const CHECK = ["--baseline", "ci/baseline.json"];
const UPDATE = [...CHECK, "--update-baseline"];

function adopted(files: Record<string, Content>, ...flags: string[]) {
  const scratch = project(files);
  expect(scratch.run([...UPDATE, ...flags]).status).toBe(0);
  const entries = () =>
    JSON.parse(scratch.read("ci/baseline.json")).findings.map(
      ({ file, check }: Record<string, string>) => `${file} ${check}`,
    );
  return { ...scratch, entries };
}

test("accepted findings stay accepted when they move, or their wildcard is renamed, from any folder", () => {
  const { run, write } = adopted({ "db/r.json": MISSPELT });
  write("db/r.json", `\n\n${MISSPELT.replaceAll("$uid", "$id")}`);
  const passed = {
    status: 0,
    stdout: "Checked 1 file: no new findings.\nThe baseline accepts 1 finding.\n",
    stderr: "",
  };
  expect(run(CHECK)).toEqual(passed);
  expect(run(["--baseline", "../ci/baseline.json"], { cwd: "db" })).toEqual(passed);
});

test("of several findings under one key, the new one fails", () => {
  const { run, write } = adopted({ "r.json": rulesWith("first && second") });
  write("r.json", rulesWith("first && added && second"));
  const { status, stdout } = run([...CHECK, "--format", "compact"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^r.json:5:28: .* added\b.*\n$/);
});

test("entries that no longer apply are mentioned, and an update removes them", () => {
  const { run, write, path, entries } = adopted({ "a.json": WARNED, "b.json": MISSPELT });
  write("a.json", CLEAN);
  fs.rmSync(path("b.json"));
  const { status, stderr } = run(CHECK);
  expect(status).toBe(0);
  expect(stderr).toContain("no longer applies: unused-suppression at / in ../a.json");
  expect(stderr).toContain("no longer applies: unknown-variable at /users/$uid/.read in ../b.json");
  run(UPDATE);
  expect(entries()).toEqual([]);
});

test("a run on some files neither mentions nor loses the entries of the others", () => {
  const { run, write, entries } = adopted({ "a.json": MISSPELT, "b.json": MISSPELT });
  expect(run(["a.json", ...CHECK]).stderr).toBe("");
  write("a.json", WARNED);
  run(["a.json", ...UPDATE]);
  expect(entries()).toEqual(["../a.json unused-suppression", "../b.json unknown-variable"]);
});

test("a run without --strict leaves the info entries alone", () => {
  const config = { checks: { "unused-suppression": "info" } };
  const { run, entries } = adopted({ "a.json": WARNED, "rules-lint.config.json": config }, "--strict");
  expect(run(CHECK).stderr).toBe("");
  run(UPDATE);
  expect(entries()).toContain("../a.json unused-suppression");
});

test("a file with broken JSON is not accepted, and keeps its entries", () => {
  const { run, write, entries } = adopted({ "database.rules.json": MISSPELT });
  write("database.rules.json", FIXABLE);
  expect(run(UPDATE).status).toBe(1);
  expect(entries()).toEqual(["../database.rules.json unknown-variable"]);
});

test.each([
  [CLEAN, "This is not a baseline"],
  ['{ "version": 2 }', "needs a newer rules-lint"],
  ['{ "version": 1, "findings": [{ "file": "a" }] }', ':1:30: An entry of "findings" needs a "check".'],
  ['{\n<<<<<<< HEAD\n"version": 1 }', "merge conflict"],
  [" ".repeat(3_000_000), "larger than 2 MB"],
])("bad baseline %# is refused, and never overwritten", (content, message) => {
  const { run, read } = project({ "r.json": CLEAN, "ci/baseline.json": content });
  expect(run(UPDATE)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(read("ci/baseline.json")).toBe(content);
});

test("a missing baseline is not taken for an empty one", () => {
  expect(project({ "r.json": CLEAN }).run(CHECK)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Add --update-baseline"),
  });
});

test("an accepted rule that has been edited stays accepted, and is mentioned", () => {
  const { run, write } = adopted({ "rules.json": { rules: { f: { ".write": "!data.exists()" } } } });
  write("rules.json", { rules: { f: { ".write": true } } });
  const { status, stderr } = run(CHECK);
  expect(status).toBe(0);
  expect(stderr).toContain("look again: public-write at /f/.write in ../rules.json");
});
