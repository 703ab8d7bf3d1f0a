// The files in stored/ are what users have on disk. Add a sample for each new version; never edit one.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { project } from "../../../test/support/project";
import { readBaseline, Workspace, writeBaseline } from "../src";

const stored = (name: string) => fileURLToPath(new URL(`stored/${name}`, import.meta.url));

test("a configuration of release 0.1 opens", () => {
  const config = new Workspace({ configPath: stored("config-0.1.jsonc") }).configFor("any.json");
  expect(config?.files).toEqual(["config/access.json", "rules/*.json"]);
  expect(config?.options).toEqual({
    dialect: "wilddog",
    strict: true,
    checks: {
      "file-encoding": "off",
      "unused-suppression": "error",
      "invalid-index": "warning",
      "invalid-key": "info",
    },
    ignore: [
      { check: "unknown-member", path: "/users/$uid", reason: "a private server" },
      { check: "invalid-regex" },
    ],
  });
});

test("a baseline of version 1 opens, and is written back sorted and unchanged", () => {
  const entries = readBaseline(stored("baseline-1.json"));
  expect(entries).toEqual([
    { file: "database.rules.json", check: "open-schema", path: "/users/$uid", text: '"$uid"', strict: true },
    { file: "database.rules.json", check: "public-write", path: "/guestbook/.write", text: "true" },
  ]);
  const { path, read } = project();
  writeBaseline(path("copy.json"), entries.toReversed());
  expect(read("copy.json")).toBe(fs.readFileSync(stored("baseline-1.json"), "utf8").replaceAll("\r", ""));
});
