import { describe, expect, test } from "vitest";
import { simulate } from "../dist/index.js";
import { project } from "./support/project";

const RULES = `{ "rules": {
  "$uid": {
    ".read": "auth.uid === $uid",
    ".write": "now < 2000 &&
               auth.uid === $uid",
    ".validate": "newData.val() === data.val() + 1"
  },
  "list": { ".read": "query.limitToFirst <= 5" }
} }`;

const scratch = (files = {}) => project({ "rules.json": RULES, ...files });
const run = (line: string, files = {}, input = "") => scratch(files).run(line.split(" "), { input });

describe("simulate", () => {
  test.each([
    ["read /alice --auth alice", 0],
    ["read /7 --auth 7", 0],
    ['read /alice --auth {"uid":"alice"}', 0],
    ["read /null --auth null", 1],
    ['read /list --query {"limitToFirst":5}', 0],
    ["write /alice --auth @auth.json --data @data.json --value 2 --now 1999", 0],
    ["write /alice --auth alice --data @data.json --value 2 --now 1970-01-02", 1],
    ['update / --auth alice --value {"alice":null} --now 0', 0],
  ])("%s exits with %i", (args, status) => {
    const files = { "auth.json": { uid: "alice" }, "data.json": '\ufeff// stored\n{ "alice": 1, }' };
    const stderr = args.includes("1999") ? expect.stringContaining("--now counts milliseconds") : "";
    expect(run(`simulate rules.json ${args}`, files)).toMatchObject({ status, stderr });
  });

  test("the trace gives each rule's place, and the part that decided it", () => {
    expect(run("simulate - write /alice --auth bob --value 1 --now 0", {}, RULES).stdout).toBe(
      `signed in as bob, write 1 to /alice: denied

false  /$uid/.write at /alice  standard input:4:16
       auth.uid === $uid is false  (line 5)
         auth.uid = "bob"
         $uid = "alice"

No .write rule at or above /alice grants it.
`,
    );
  });

  test("its JSON is what the library returns", () => {
    const { stdout, status } = run("simulate rules.json read /list --format json");
    const simulation = simulate(RULES, { operation: "read", path: "/list" });
    expect([status, JSON.parse(stdout)]).toEqual([1, { version: 1, ...simulation }]);
    expect(simulation.trace).toMatchObject([{ rulePath: "/list/.read", result: "error" }]);
  });

  test("users' text cannot steer the terminal", () => {
    const { stdout } = run('simulate rules.json read /a\u202e\u009b --auth {"uid":"\\u001b[2J"}');
    expect(stdout).toContain("/a\\u202e\\u009b");
    expect(stdout).toMatch(/^[\n -~]*$/);
  });

  test.each([
    ["rules.json write /a", "--value: A write needs a value"],
    ["rules.json write /a --value hello", `--value '"text"'`],
    ["rules.json read /a --data data.json", "--data @data.json"],
    ["rules.json read /a --data @absent.json", "Cannot read absent.json"],
    ["rules.json read /a --query @query.json", 'query.json:2:3: Unknown key "limitToFrist"'],
    ["rules.json read /a --data [NaN]", "--data:1:2: JSON has no such value"],
    ["rules.json read /a --data [True]", "in lower case"],
    ["rules.json read /a --data ```json", "Markdown code fence"],
    ["rules.json read /a --now soon", "--now must be"],
    ["refused.json read /a", "refused.json:1:24: The server would refuse these rules."],
  ])("%s is exit 2", (args, message) => {
    const files = { "query.json": { limitToFrist: 1 }, "refused.json": '{ "rules": { ".read": "nope" } }' };
    expect(run(`simulate ${args}`, files)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("the library takes a dialect, and throws for refused rules and malformed requests", () => {
    const text = `{ "rules": { ".read": "auth.uid.startsWith('a')" } }`;
    const request = { operation: "read", path: "/", auth: "alice" };
    expect(simulate(text, request, { dialect: "wilddog" }).allowed).toBe(true);
    expect(() => simulate(text, request)).toThrow(SyntaxError);
    expect(() => simulate(RULES, { ...request, path: 1 })).toThrow(
      new TypeError('simulate: request.path: "path" must be a string, but is 1.'),
    );
  });
});

describe("test", () => {
  const own = { operation: "read", path: "/alice", auth: "alice", allowed: true };
  const runOn = (tests, flags = "") => run(`test rules.json tests.json${flags}`, { "tests.json": tests });

  test("a passing run names the rules that no test reached", () => {
    const { status, stdout } = runOn([own, { ...own, path: "/list", allowed: false }]);
    expect([status, stdout]).toEqual([
      0,
      "No test reached 2 of 4 rules:\n  /$uid/.write  rules.json:4:16\n  /$uid/.validate  rules.json:6:19\n\n2 tests passed.\n",
    ]);
  });

  test("a stray space shows in the message, and a null name is no name", () => {
    expect(runOn([{ ...own, operation: "read " }]).stderr).toContain('but is "read ".');
    expect(runOn([{ ...own, name: null }]).status).toBe(0);
  });

  test("a failure shows its place and its trace", () => {
    const { status, stdout } = runOn([own, { ...own, name: "a guest reads", auth: null }]);
    expect(status).toBe(1);
    expect(stdout).toContain(
      "failed: a guest reads  tests.json:8:3\n  signed out, read /alice: denied, but should be allowed",
    );
    expect(stdout).toContain("auth.uid = null");
    expect(stdout).toContain("1 of 2 tests failed.");
  });

  test("--data and --now serve the requests that have none, and no write carries over", () => {
    const write = { ...own, operation: "write", value: 2 };
    const tests = [write, write, { ...write, data: null }, { ...write, now: 2000 }];
    const { results } = JSON.parse(runOn(tests, ' --data {"alice":1} --now 0 --format json').stdout);
    expect(results.map(({ allowed, passed }) => allowed && passed)).toEqual([true, true, false, false]);
    expect(results[3].trace[0].reasons[0].expression).toBe("now < 2000");
  });

  test("targaryen's file runs, and what targaryen would pass over is mentioned", () => {
    const tests = { users: { A: { uid: "a" } }, tests: { "/a": { canRead: ["A"], cannotread: ["A"] } } };
    expect(runOn(tests)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Did you mean "cannotRead"?'),
    });
  });

  test.each([
    ["", "1:1: It is empty"],
    ["[]", "1:1: The file holds no tests"],
    ["{}", "1:1: A tests file is an array"],
    ['[\n{ "path": "/" "a": 1 }]', "2:15: A comma is missing"],
    ['[\n{ "operation": "read", "path": "/" }]', '2:1: "allowed" must be true or false, but is missing'],
    ['[\n{ "operation": "read", "path": 1 }]', '2:24: "path" must be a string'],
    ["[\n null]", "2:2: A test must be an object"],
    [
      '{ "users": { "Ann": {} },\n"tests": { "a": { "canRead": ["Anne"] } } }',
      '2:31: "users" has no "Anne". Did you mean "Ann"?',
    ],
    ["[".repeat(5000) + "]".repeat(5000), "1:257: This is nested more than 256 levels deep"],
    [" ".repeat(5 * 1024 * 1024), " The file is larger than 4 MB"],
  ])("malformed input names the file, the place and the cause (%#)", (text, message) => {
    expect(runOn(text)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(`tests.json:${message}`),
    });
  });
});
