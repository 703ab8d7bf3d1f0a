import fs from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { project, ROOT, rulesLint } from "../../../test/support/project";
import { CLEAN, MISSPELT } from "../../../test/support/rules";
import { access } from "../src/library";
import { prettyAccess } from "../src/review/access-report";
import { styleOf } from "../src/terminal/style";
import { widthOf } from "../src/terminal/width";

const FORUM = "fixtures/examples/forum/rules.json";
const forum = fs.readFileSync(ROOT + FORUM, "utf8");
const text = (rules: object) => JSON.stringify({ rules });
const run = (rules: object, ...args: string[]) => rulesLint(["access", "-", ...args], { input: text(rules) });

test("a path that only leads on is a heading, or part of the next name", () => {
  const rules = {
    a: { x: { ".read": true }, y: { ".write": "auth != null", z: { ".validate": "newData.isString()" } } },
    b: { $uid: { ".read": "auth.uid === $uid && now > 5" } },
  };
  expect(run(rules)).toEqual({
    status: 0,
    stderr: "",
    stdout: [
      "path        read           create     update     delete",
      "/           nobody         below      below      below",
      "  a",
      "    x       anyone         nobody     nobody     nobody",
      "    y (+1)  nobody         signed-in  signed-in  signed-in",
      "  b/$uid    owner $uid[1]  nobody     nobody     nobody",
      "",
      "[1] if now > 5",
      "",
      "below  only through a .write further down",
      "(+n)   paths folded away, which grant nothing more",
      "",
    ].join("\n"),
  });
});

test("colour adds nothing that the plain text lacks", () => {
  const plain = rulesLint(["access", FORUM]).stdout;
  const coloured = rulesLint(["access", FORUM], { env: { FORCE_COLOR: "1" } }).stdout;
  expect(coloured).not.toBe(plain);
  expect(stripVTControlCharacters(coloured).replace(/ +$/gm, "")).toBe(plain);
});

test.each([24, 40, 71, 72, 80])("fits %i columns, and loses no text", (width) => {
  const wide = text({ ["用户资料".repeat(12)]: { ".read": `auth.token.${"long".repeat(7)} == true` } });
  for (const result of [access(forum), access(wide)])
    for (const line of prettyAccess(result, styleOf(false), width).split("\n"))
      expect(widthOf(line), line).toBeLessThanOrEqual(width);
  expect(prettyAccess(access(wide), styleOf(false), width).match(/[用户资料]/g)).toHaveLength(48);
});

test("a narrow terminal gets a list", () => {
  expect(prettyAccess(access(forum), styleOf(false), 40)).toContain(
    "/profiles/$uid (+2)\n  read    signed-in\n  create  owner $uid\n",
  );
});

test("the user's text stays text", () => {
  const rules = { "a|`<b>\u202e": { ".read": "auth.token.x == '|@me\\x1b' && data.val() == '``'" } };
  const markdown = run(rules, "--format", "markdown").stdout;
  expect(markdown).toContain("| ``/a\\|`<b>\\u202e`` | `claim x=\\|@me\\u001b` [1] |");
  expect(markdown).toContain("1. ```if /a|`<b>\\u202e == '``'```");
  for (const format of ["pretty", "markdown", "json"])
    for (const character of ["\u202e", "\u001b"])
      expect(run(rules, "--format", format).stdout).not.toContain(character);
});

test("JSON is what the library returns", () => {
  const report = JSON.parse(rulesLint(["access", FORUM, "/posts/first", "--format", "json"]).stdout);
  expect(report).toEqual({ version: 1, ...access(forum, { path: "/posts/first" }) });
  expect(report.paths[0]).toMatchObject({
    path: "/posts/$post",
    update: { verdict: "granted", audiences: [{ credentials: [{ kind: "owner", name: "author" }] }] },
  });
});

test("the configuration gives the dialect, and --output never replaces the rules", () => {
  const rules = { rules: { ".read": "auth.uid.startsWith('a')" } };
  const app = project({ "rules.json": rules });
  expect(app.run(["access", "rules.json"]).status).toBe(2);
  app.write("rules-lint.config.json", { dialect: "wilddog" });
  expect(app.run(["access", "rules.json", "--output", "out/access.txt"])).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(app.read("out/access.txt")).toContain("read");
  expect(app.run(["access", "rules.json", "--output", "rules.json"]).status).toBe(2);
  expect(JSON.parse(app.read("rules.json"))).toEqual(rules);
});

test.each([
  [["-"], MISSPELT, "standard input:5:19: The server would refuse these rules."],
  [["-", "/a.b"], CLEAN, '"a.b" in the path /a.b is not a valid key'],
  [["missing.json"], "", "missing.json"],
])("access %j exits with 2", (args, input, message) => {
  expect(rulesLint(["access", ...args], { input })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describe("the library", () => {
  test.each([
    [[MISSPELT], SyntaxError, "access: text:5:19"],
    [[1], TypeError, "access: text must be"],
    [[CLEAN, { path: 1 }], TypeError, "access: options.path must be a string"],
    [[CLEAN, { path: "/a#" }], TypeError, "not a valid key"],
    [[CLEAN, { pth: "/" }], TypeError, 'unknown key "pth"'],
  ])("refuses bad arguments %#", (args, type, message) => {
    expect(() => Reflect.apply(access, undefined, args)).toThrow(type);
    expect(() => Reflect.apply(access, undefined, args)).toThrow(message);
  });

  test("has it in the bundle", async () => {
    expect((await import(`${ROOT}dist/index.js`)).access(forum)).toEqual(access(forum));
  });
});
