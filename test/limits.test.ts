// The built command, in a small heap, on input at and past the limits of docs/limits.md.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, type Content, project } from "./support/project";
import { checksIn } from "./support/rules";

const HEAP = "--max-old-space-size=512";

function run(files: Record<string, Content>, ...args: string[]) {
  return project(files).run(args, { env: { NODE_OPTIONS: HEAP } });
}

const times = <T>(count: number, item: (i: number) => T) => Array.from({ length: count }, (_, i) => item(i));
const keyed = (count: number, item: (i: number) => unknown) =>
  Object.fromEntries(times(count, (i) => [`k${i}`, item(i)]));
const withRule = (rule: string, key = ".read") => JSON.stringify({ rules: { $id: { [key]: rule } } });
const validating = (rule: string) =>
  JSON.stringify({ rules: { ".write": true, $id: { ".validate": rule } } });
const read = (auth: string, allowed: boolean) => ({ operation: "read", path: "/alice", auth, allowed });

describe("below the limits", () => {
  const owner = "auth.uid === $id";
  const large: [string, string][] = [
    ["2,000 alternatives", [...times(1999, (i) => `auth.uid === 'user${i}'`), owner].join(" || ")],
    ["sixty pairs", times(60, (i) => `(${owner} || root.child('a${i}').exists())`).join(" && ")],
    ["a long member chain", `${owner} && auth${".a".repeat(20_000)} === null`],
    ["a long chain of calls", `${owner} && !root${".child('a')".repeat(2000)}.exists()`],
    ["a long sum", `${owner} && now ${"+ 1 ".repeat(5000)} > 5000`],
    ["100 parentheses", `${"(".repeat(100)}${owner}${")".repeat(100)}`],
    ["100 conditionals", `${times(100, (i) => `auth.uid === 'user${i}' ? true : `).join("")}${owner}`],
    ["100 groups", `${owner} && $id.matches(/^${"(".repeat(100)}[a-z]${")+".repeat(100)}$/)`],
  ];

  test.each(large)("a rule with %s is linted and judged", (_, rule) => {
    const files = { "r.json": withRule(rule), "t.json": [read("alice", true), read("bob", false)] };
    expect(run(files, "r.json", "--strict", "--fail-on=error")).toMatchObject({ status: 0, stderr: "" });
    expect(run(files, "test", "r.json", "t.json").stdout).toContain("2 tests passed.");
  });

  test("one open node among 3,000 is found, by lint and by diff", () => {
    const nodes = keyed(1500, () => ({ $id: { ".read": `auth !== null && ${owner}` } }));
    const files = {
      "old.json": { rules: nodes },
      "new.json": { rules: { ...nodes, z: { ".write": true } } },
    };
    expect(checksIn(run(files, "new.json", "--format=json").stdout)).toEqual({
      "new.json": ["public-write"],
    });
    const { verdict, changes } = JSON.parse(
      run(files, "diff", "old.json", "new.json", "--format=json").stdout,
    );
    expect([verdict, changes[0].path]).toEqual(["wider", "/z"]);
  });

  test("30,000 errors on one line are all reported", () => {
    const files = {
      "r.json": JSON.stringify({ rules: keyed(30_000, (i) => ({ ".read": `auth.uid = 'u${i}'` })) }),
    };
    expect(run(files, "r.json").stdout).toContain("Checked 1 file: 30000 errors.");
  });

  test.each([
    ["", 0],
    ["!", 1],
  ])("/^(a+)+$/ decides on a million characters and %j", (last, status) => {
    const files = {
      "r.json": validating("newData.val().matches(/^(a+)+$/)"),
      "v.json": `"${"a".repeat(1e6)}${last}"`,
    };
    expect(run(files, "simulate", "r.json", "write", "/a", "--value", "@v.json")).toMatchObject({
      status,
      stderr: "",
    });
  });

  test("a thousand tests write into one large list", () => {
    const write = (i: number) => ({ operation: "write", path: `/k${i}`, value: i + 1, allowed: true });
    const files = {
      "r.json": validating("newData.val() === data.val() + 1 && newData.parent().child('k99999').exists()"),
      "t.json": times(1000, write),
      "d.json": keyed(100_000, (i) => i),
    };
    expect(run(files, "test", "r.json", "t.json", "--data", "@d.json").stdout).toContain(
      "1000 tests passed.",
    );
  });

  test("of a large write under a long rule, the value that fails is explained", () => {
    const files = {
      "r.json": validating(times(2000, (i) => `newData.val() === ${i}`).join(" || ")),
      "v.json": keyed(300, (i) => (i < 299 ? 1999 : -1)),
    };
    const { stdout } = run(files, "simulate", "r.json", "write", "/", "--value", "@v.json", "--format=json");
    const { trace } = JSON.parse(stdout);
    expect(trace).toHaveLength(301);
    expect(trace.at(-1)).toMatchObject({ path: "/k299", result: false, reasons: { length: 2000 } });
  });

  test("the summary counts the questions that the solver gave up on", () => {
    // Twelve values from eleven, all different: false, but no short proof says so.
    const value = (i: number) => `root.child('p${i}').val()`;
    const rule = times(12, (i) => [
      `(${times(11, (hole) => `${value(i)} === ${hole}`).join(" || ")})`,
      ...times(i, (j) => `${value(i)} !== ${value(j)}`),
    ]).flat();
    const files = { "r.json": withRule(rule.join(" && ")) };
    const [{ undecided }] = JSON.parse(run(files, "r.json", "--format=json").stdout).files;
    expect(undecided).toBeGreaterThan(0);
    expect(run(files, "r.json").stdout).toMatch(
      new RegExp(`The solver left ${undecided} questions? undecided`),
    );
  });
});

describe("past the limits", () => {
  test.each([
    ["keys", `{"rules":${'{"a":'.repeat(100_000)}{}${"}".repeat(100_001)}`, "nested more than 128 levels"],
    ["brackets", withRule(`${"(".repeat(100_000)}true${")".repeat(100_000)}`), "nested more than 100 levels"],
    ["bytes", " ".repeat(3e6), "larger than 2 MB"],
  ])("every command names too many %s", (_, rules, cause) => {
    const folder = project({ "r.json": rules, "ok.json": { rules: {} }, "t.json": [read("alice", false)] });
    expect(checksIn(folder.run(["r.json", "--format=json"]).stdout)).toEqual({ "r.json": ["input-limit"] });
    for (const command of [
      "simulate r.json read /",
      "test r.json t.json",
      "access r.json",
      "diff ok.json r.json",
    ])
      expect(folder.run(command.split(" "))).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringContaining(cause),
      });
  });

  test.each([
    ["--data", "[".repeat(1e6), "nested more than 256 levels"],
    ["--data", `[${"1,".repeat(2e6)}1]`, "more than 500000 values"],
    ["--data", " ".repeat(5e6), "larger than 4 MB"],
    ["--value", JSON.stringify(times(50_000, () => 1)), "more than 50000 values"],
    ["--value", `["${"a".repeat(1e6)}"]`, "more than 20000000 steps"],
  ])("simulate refuses a huge %s (%#)", (flag, content, cause) => {
    const files = {
      "r.json": validating(`newData.val()${".toUpperCase()".repeat(100)} !== ''`),
      "x.json": content,
    };
    const { status, stderr } = run(files, "simulate", "r.json", "write", "/", "--value=1", flag, "@x.json");
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`^rules-lint: .*${cause}.*\n$`))]);
  });

  test("a tests file may hold too many tests", () => {
    const files = {
      "r.json": { rules: {} },
      "t.json": { tests: { a: { cannotRead: times(25_001, () => null) } } },
    };
    expect(run(files, "test", "r.json", "t.json").stderr).toContain("more than 25000 tests");
  });

  test.each(["--config", "--baseline"])("the file of %s may be nested too deep", (flag) => {
    const files = { "r.json": { rules: {} }, "x.json": '{"a":'.repeat(100_000) };
    expect(run(files, "r.json", flag, "x.json")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("x.json:1:656: This is nested more than 128 levels"),
    });
  });
});

describe.runIf(fs.existsSync("/dev/zero"))("devices and pipes", () => {
  const shell = (script: string) =>
    spawnSync("sh", ["-c", `lint() { "$0" "${BIN}" --format=json "$@"; }; ${script}`, process.execPath], {
      cwd: project().root,
      encoding: "utf8",
    }).stdout;

  test.each([
    ["lint /dev/zero", "input-limit"],
    ["yes | lint -", "input-limit"],
    ["mkfifo pipe; yes > pipe & lint pipe", "input-limit"],
    [`mkfifo pipe; echo '{"rules":{".write":true}}' > pipe & lint pipe`, "public-write"],
  ])("%s", (script, check) => expect(Object.values(checksIn(shell(script)))).toEqual([[check]]));
});
