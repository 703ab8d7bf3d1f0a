import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { commitAll, freshClone, run, succeed } from "../support/programs";
import { type Content, project, ROOT } from "../support/project";

const action = parse(fs.readFileSync(path.join(ROOT, "action.yml"), "utf8"));
const [buildStep, ...laterSteps] = action.runs.steps;
const clone = freshClone();

const FILE = "database.rules.json";
const readableBy = (rule: string) => ({ rules: { notes: { $uid: { ".read": rule } } } });
const OWNER = readableBy("auth.uid === $uid");
const OWNER_OR_ADMIN = readableBy("auth.uid === $uid || auth.token.admin === true");
const BAD = readableBy("auht.uid === $uid");

/** Runs a step as GitHub's runner does: inputs or their defaults in `env`, and the script in bash. */
function runStep(step, workspace: string, inputs: Record<string, string> = {}, summary = "") {
  const expand = (text: string) =>
    text.replace(
      /\$\{\{ inputs\.([\w-]+) \}\}/g,
      (_, name) => inputs[name] ?? action.inputs[name].default ?? "",
    );
  const env = Object.fromEntries(
    Object.entries<string>(step.env ?? {}).map(([key, value]) => [key, expand(value)]),
  );
  return run(
    [step.shell, "--noprofile", "--norc", "-eo", "pipefail", "-c", step.run],
    path.resolve(workspace, expand(step["working-directory"] ?? ".")),
    { ...env, GITHUB_ACTION_PATH: clone, GITHUB_WORKSPACE: workspace, GITHUB_STEP_SUMMARY: summary },
  );
}

function runAction(workspace: string, inputs: Record<string, string> = {}) {
  const runner = project({ "summary.md": "" });
  const [result] = laterSteps.map((step) => runStep(step, workspace, inputs, runner.path("summary.md")));
  return { ...result, summary: runner.read("summary.md") };
}

// The runner unpacks an action without its dependencies, and starts it in the user's checkout.
beforeAll(() => {
  fs.rmSync(path.join(clone, ".git"), { recursive: true });
  const { status, stderr } = runStep(buildStep, path.dirname(clone));
  expect(status, stderr).toBe(0);
});

test("no script holds an expression, and each input reaches a step", () => {
  expect(laterSteps).toHaveLength(1);
  for (const step of action.runs.steps) expect(step.run).not.toContain("${{");
  for (const name of Object.keys(action.inputs))
    expect(JSON.stringify(laterSteps)).toContain(`inputs.${name} `);
});

describe("linting", () => {
  test("annotates a finding at its path in the repository, and fails", () => {
    const { root } = project({ [`app/${FILE}`]: BAD });
    const { status, stdout } = runAction(root, { "working-directory": "app" });
    expect(status).toBe(1);
    expect(stdout).toMatch(/^::error file=app\/database\.rules\.json,line=5,.*unknown-variable::/m);
  });

  test("passes a clean project", () => {
    expect(runAction(project({ [FILE]: OWNER }).root)).toMatchObject({ status: 0, stdout: "", summary: "" });
  });

  test("takes each line of paths as one name, whatever it holds", () => {
    const names = ["my rules.json", "$HOME's *.json", "--strict"];
    const { root } = project(Object.fromEntries([...names, FILE].map((name) => [name, BAD])));
    const { stdout } = runAction(root, { paths: `${names.join("\n")}\n` });
    expect([...stdout.matchAll(/file=(.*?),/g)].map(([, name]) => name).sort()).toEqual(names.sort());
  });

  test("passes the other inputs on", () => {
    const app = project({
      [FILE]: '// rules-lint-disable-file nothing\n{ "rules": {} }',
      "quiet.json": { checks: { "unused-suppression": "info" } },
      "dog.json": readableBy("auth.uid.startsWith('a') && auth.uid === $uid"),
    });
    const statusWith = (inputs: Record<string, string>) =>
      runAction(app.root, { paths: FILE, ...inputs }).status;
    expect(statusWith({})).toBe(1);
    expect(statusWith({ "fail-on": "error" })).toBe(0);
    expect(statusWith({ config: "quiet.json", "fail-on": "info" })).toBe(0);
    expect(statusWith({ config: "quiet.json", "fail-on": "info", strict: "true" })).toBe(1);
    expect(statusWith({ paths: "dog.json" })).toBe(1);
    expect(statusWith({ paths: "dog.json", dialect: "wilddog" })).toBe(0);
    succeed(
      [path.join(clone, "dist/rules-lint.cjs"), FILE, "--baseline", "known.json", "--update-baseline"],
      app.root,
    );
    expect(statusWith({ baseline: "known.json" })).toBe(0);
  });

  test("names an input that is wrong", () => {
    const { root } = project({ [FILE]: OWNER });
    expect(runAction(root, { strict: "yes" })).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("strict"),
    });
    expect(runAction(root, { dialect: "dog" })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("dialect"),
    });
  });
});

describe("with diff-base", () => {
  /** A checkout of one commit, as actions/checkout makes, so that the base must be fetched. */
  function pullRequest(before: Content, after: Record<string, Content>) {
    const origin = project({ [`app/${FILE}`]: before });
    succeed(["git", "init", "--quiet", "--initial-branch=main"], origin.root);
    const base = commitAll(origin.root);
    succeed(["git", "switch", "--quiet", "--create", "change"], origin.root);
    for (const [name, content] of Object.entries(after)) origin.write(`app/${name}`, content);
    commitAll(origin.root);
    const { root } = project();
    succeed(["git", "clone", "--quiet", "--depth=1", pathToFileURL(origin.root).href, "."], root);
    return (inputs = {}) => runAction(root, { "working-directory": "app", "diff-base": base, ...inputs });
  }
  const GATE = { "fail-on-wider": "true" };

  test("the summary shows what got wider, which fails the step only if asked to", () => {
    const check = pullRequest(OWNER, { [FILE]: OWNER_OR_ADMIN });
    const { status, summary } = check();
    expect(status).toBe(0);
    expect(summary).toMatch(/^## app\/database\.rules\.json\n\n\*\*Wider\.\*\*/);
    expect(summary).toContain("### Wider: read `/notes/$uid`");
    expect(summary).toContain("was denied, now allowed");
    expect(check(GATE)).toMatchObject({ status: 1, stdout: expect.stringMatching(/^::error .*wider/m) });
  });

  test.each([
    ["Narrower", OWNER],
    ["Equivalent", readableBy("auth.token.admin == true || $uid == auth.uid")],
  ])("%s passes the gate, against a branch too", (verdict, after) => {
    expect(
      pullRequest(OWNER_OR_ADMIN, { [FILE]: after })({ ...GATE, "diff-base": "origin/main" }),
    ).toMatchObject({
      status: 0,
      summary: expect.stringContaining(`**${verdict}.**`),
    });
  });

  test("a base that the server would refuse is explained, and proves nothing", () => {
    const check = pullRequest(BAD, { [FILE]: OWNER });
    expect(check()).toMatchObject({
      status: 0,
      summary: expect.stringMatching(/could not be compared:\n\n {4}rules-lint: .*would refuse/),
    });
    expect(check(GATE).status).toBe(1);
  });

  test("a new file is named, as text", () => {
    const check = pullRequest(OWNER, { "<b>_new_.json": OWNER });
    expect(check().summary).toContain("## app/\\<b\\>\\_new\\_.json\n\nThis file is new");
    expect(check(GATE).status).toBe(1);
  });

  test("a base that does not exist is an error", () => {
    expect(pullRequest(OWNER, { [FILE]: OWNER_OR_ADMIN })({ "diff-base": "nowhere" })).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^::error .*diff-base/m),
    });
  });
});
