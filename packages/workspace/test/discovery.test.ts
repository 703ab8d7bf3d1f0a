import fs from "node:fs";
import { expect, test } from "vitest";
import { type Content, project } from "../../../test/support/project";
import { CLEAN } from "../../../test/support/rules";
import { type Discovered, relativePath, Workspace } from "../src";

const named = (root: string, found: Discovered[]) =>
  found.map((each) => (typeof each === "string" ? relativePath(root, each) : each.message));

function discover(files: Record<string, Content>) {
  const { root } = project(files);
  return named(root, new Workspace().discover(root));
}

test.each([
  [{ database: { rules: "a.txt" } }, ["a.txt"]],
  [
    {
      database: [{ instance: "x", rules: "a.txt" }, { target: "y", rules: "./db/b" }, { rules: "a.txt" }, {}],
    },
    ["a.txt", "db/b"],
  ],
  [{ rules: "a.txt" }, ["a.txt"]],
  [{ database: "a.txt" }, ["a.txt"]],
  ['\ufeff{ /* ours */ "database": { "rules": "a.txt" }, }', ["a.txt"]],
  [{ firestore: { rules: "a.txt" }, database: null }, ["other.json"]],
  [{ database: { rules: "rules.bolt" } }, ["other.json"]],
  [{ database: { rules: { ".read": true } } }, ["other.json"]],
])("with the firebase.json %j, it finds %j", (firebase, expected) => {
  expect(discover({ "firebase.json": firebase, "a.txt": "", "db/b": "", "other.json": CLEAN })).toEqual(
    expected,
  );
});

test("a broken firebase.json, or a name in it that leads nowhere, is an error", () => {
  expect(discover({ "firebase.json": '{ "a": 1 "b": 2 }', "r.json": CLEAN })).toEqual([
    expect.stringContaining("firebase.json:1:8: A comma is missing"),
    "r.json",
  ]);
  expect(discover({ "firebase.json": { database: { rules: "gone.json" } } })).toEqual([
    expect.stringContaining("gone.json, which firebase.json names: there is no such file."),
  ]);
});

test("the configuration adds paths and patterns", () => {
  const files = {
    "rules-lint.config.json": { files: ["x.conf", "db/*.txt"] },
    "x.conf": "",
    "db/a.txt": "",
    "db/deep/b.txt": "",
  };
  expect(discover(files).sort()).toEqual(["db/a.txt", "x.conf"]);
  expect(discover({ ...files, "firebase.json": { rules: "r" }, r: "" })).toEqual(["r", "x.conf", "db/a.txt"]);
});

test("a search goes by name and by text, and honours every .gitignore", () => {
  expect(
    discover({
      ".gitignore": "build/\r\n*.local.json\r\n",
      "a/.gitignore": "!kept.local.json\n/top.json",
      "a/deep/top.json": CLEAN,
      "a/kept.local.json": CLEAN,
      "a/top.json": CLEAN,
      "app/firebase.json": { database: { rules: "build/out.json" } },
      "app/build/out.json": "",
      "build/database.rules.json": CLEAN,
      "database.rules.json": "",
      "export.json": `{ "users": "${"x".repeat(3_000_000)}" }`,
      "my.local.json": CLEAN,
      "node_modules/x/database.rules.json": CLEAN,
      "rules.json": { rules: { semi: "error" } },
      "utf 16.json": Buffer.from(CLEAN, "utf16le"),
    }),
  ).toEqual([
    "a/deep/top.json",
    "a/kept.local.json",
    "app/build/out.json",
    "database.rules.json",
    "utf 16.json",
  ]);
});

test("a .gitignore above the folder counts, unless it ignores the folder itself", () => {
  const { root, path } = project({
    ".git/HEAD": "",
    ".gitignore": "old.json\nout",
    "a/old.json": CLEAN,
    "a/new.json": CLEAN,
    "out/r.json": CLEAN,
  });
  expect(named(root, new Workspace().search(path("a")))).toEqual(["a/new.json"]);
  expect(named(root, new Workspace().search(path("out")))).toEqual(["out/r.json"]);
});

test("loops and dead links do not stop a search", () => {
  const { root, path } = project({ "r.json": CLEAN });
  fs.symlinkSync(root, path("loop"));
  fs.symlinkSync("gone", path("dead.json"));
  expect(named(root, new Workspace().search(root))).toEqual(["r.json"]);
});
