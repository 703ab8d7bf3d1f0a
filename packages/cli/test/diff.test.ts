import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { commitAll, succeed } from "../../../test/support/programs";
import { project, ROOT } from "../../../test/support/project";
import { CLEAN, MISSPELT, rulesWith } from "../../../test/support/rules";
import { diff } from "../src/library";
import { markdownDiff, prettyDiff } from "../src/review/diff-report";
import { styleOf } from "../src/terminal/style";

const OPEN = rulesWith("auth != null");

function compare(before, after, args: string[] = [], env = {}) {
  return project({ "old.json": before, "new.json": after }).run(["diff", "old.json", "new.json", ...args], {
    env,
  });
}

test.each([
  ["Equivalent", 0, CLEAN, rulesWith("$uid == auth.uid")],
  ["Narrower", 0, OPEN, CLEAN],
  ["Wider", 1, CLEAN, OPEN],
  ["Mixed", 1, CLEAN, rulesWith("auth.token.admin == true")],
  ["Unknown", 1, rulesWith("false"), rulesWith("data.val() * data.val() + 1 == 0")],
])("%s exits with %i in every format", (verdict, status, before, after) => {
  for (const format of ["pretty", "markdown", "json"]) {
    expect(compare(before, after, ["--format", format])).toEqual({
      status,
      stderr: "",
      stdout: expect.stringContaining(
        format === "json" ? `"verdict": "${verdict.toLowerCase()}"` : `${verdict}.`,
      ),
    });
  }
});

test("a change shows both rules and an example, with or without colour", () => {
  const { stdout } = compare(CLEAN, OPEN);
  expect(stdout).toMatch(
    /^wider: read \/users\/\$uid\n {2}- \.read: auth != null && auth\.uid === \$uid\n {2}\+ \.read: auth != null\n {2}= example: .*: was denied, now allowed\n\nWider\./,
  );
  const coloured = compare(CLEAN, OPEN, [], { FORCE_COLOR: "1" }).stdout;
  expect(coloured).not.toBe(stdout);
  expect(stripVTControlCharacters(coloured)).toBe(stdout);
});

test("long rules are cut to where they part", () => {
  const rule = (last: string) => rulesWith(`${"auth.token.a == 1 || ".repeat(30)}auth.uid == '${last}'`);
  const report = prettyDiff(diff(rule("ann"), rule("ben")), styleOf(false));
  expect(report).toMatch(/- \.read: ….{0,60}'ann'\n {2}\+ \.read: ….{0,60}'ben'\n/);
});

test("the user's text stays text", () => {
  const after = { rules: { "`@me<b>\u202e": { ".read": "data.val() == '```\\x1b' /*\n# */" } } };
  const markdown = compare({ rules: {} }, after, ["--format", "markdown"]).stdout;
  expect(markdown).toContain(
    "### Wider: read ``/`@me<b>\\u202e``\n\n````diff\n+ .read: data.val() == '```\\x1b' /* # */\n````",
  );
  for (const format of ["pretty", "markdown", "json"]) {
    const { stdout } = compare({ rules: {} }, after, ["--format", format]);
    for (const character of ["\u202e", "\u001b"]) expect(stdout).not.toContain(character);
  }
});

test("a comment stays within GitHub's limit, and counts what it leaves out", () => {
  const { verdict, changes } = diff(CLEAN, OPEN);
  const markdown = markdownDiff({ verdict, changes: Array(1000).fill(changes[0]) });
  expect(markdown.length).toBeLessThan(65_536);
  expect(markdown).toContain(`and ${1000 - markdown.match(/^### /gm).length} more changes`);
});

test("each version that the server would refuse is named, with exit code 2", () => {
  expect(compare(MISSPELT, "{", ["--format", "json"])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(
      /old\.json:5:19: The server would refuse.*\n.*new\.json:1:\d+: The server would refuse/,
    ),
  });
});

test("one version can come from standard input, and --output replaces neither", () => {
  const app = project({ "old.json": OPEN });
  expect(app.run(["diff", "old.json", "-"], { input: CLEAN }).stdout).toContain("Narrower.");
  expect(app.run(["diff", "-", "-"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Only one"),
  });
  expect(app.run(["diff", "old.json", "-", "--output", "old.json"], { input: CLEAN }).status).toBe(2);
  expect(app.read("old.json")).toBe(OPEN);
});

describe("a git revision", () => {
  function repository(committed: object, working: string) {
    const app = project(committed);
    succeed(["git", "init", "--quiet", "--initial-branch=main"], app.root);
    commitAll(app.root);
    app.write("app/rules.json", working);
    return app;
  }

  test("is named from the top of the repository, or from here with ./", () => {
    const app = repository({ "app/rules.json": Buffer.from(`\ufeff${CLEAN}`, "utf16le") }, OPEN);
    for (const old of ["main:app/rules.json", "HEAD:./rules.json", ":./rules.json"])
      expect(app.run(["diff", old, "rules.json"], { cwd: "app" }).stdout).toContain("Wider.");
    expect(app.run(["diff", "app/rules.json", "main:app/rules.json"]).stdout).toContain("Narrower.");
  });

  test("takes the configuration of its place in the working tree", () => {
    const dog = rulesWith("auth.uid.startsWith('a')");
    const app = repository(
      { "app/rules.json": dog, "app/rules-lint.config.json": { dialect: "wilddog" } },
      dog,
    );
    expect(app.run(["diff", "main:app/rules.json", "HEAD:app/rules.json"]).status).toBe(0);
  });

  test("loses to a file of that name", () => {
    const app = repository({ "app/rules.json": CLEAN, "main:rules.json": OPEN }, CLEAN);
    expect(app.run(["diff", "main:rules.json", "app/rules.json"]).stdout).toContain("Narrower.");
  });

  test.each(["nowhere:app/rules.json", "main:missing.json", "main:app", "--batch:x"])(
    "%s cannot be read",
    (old) => {
      expect(
        repository({ "app/rules.json": CLEAN }, CLEAN).run(["diff", "--", old, "app/rules.json"]),
      ).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringMatching(`^rules-lint: Cannot read ${old}: .*git says: .*\n$`),
      });
    },
  );

  test("needs git", () => {
    const app = project({ "rules.json": CLEAN });
    expect(app.run(["diff", "main:rules.json", "rules.json"], { env: { PATH: app.root } }).stderr).toContain(
      "git could not be run",
    );
  });
});

describe("the library", () => {
  test("returns the command's JSON, from the bundle too", async () => {
    const { version, ...report } = JSON.parse(compare(CLEAN, OPEN, ["--format", "json"]).stdout);
    expect([version, report.verdict]).toEqual([1, "wider"]);
    expect((await import(`${ROOT}dist/index.js`)).diff(CLEAN, OPEN)).toEqual(report);
  });

  test.each([
    [[CLEAN, MISSPELT], SyntaxError, "diff: newText:5:19"],
    [[undefined, CLEAN], TypeError, "diff: oldText must be"],
    [[CLEAN, CLEAN, { dialect: "dog" }], TypeError, "diff: options.dialect must be"],
  ])("refuses bad arguments %#", (args, type, message) => {
    expect(() => Reflect.apply(diff, undefined, args)).toThrow(type);
    expect(() => Reflect.apply(diff, undefined, args)).toThrow(message);
  });
});
