import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { freshClone, run, succeed } from "../support/programs";
import { type Content, project } from "../support/project";

const rulesWith = (rule: string) => `{\n  // Each user's own data\n  "rules": { "$uid": { ${rule} } }\n}\n`;
const GOOD = rulesWith('".read": "auth.uid === $uid"');
const BAD = rulesWith('".read": "auht.uid === $uid"');
const FIXABLE = rulesWith('"read": "auth.uid === $uid", ".write": false');

const clone = freshClone();
const env = { PRE_COMMIT_HOME: `${clone}-hooks`, PRE_COMMIT_COLOR: "never" };
afterAll(() => fs.rmSync(env.PRE_COMMIT_HOME, { recursive: true, force: true }));

function repositoryWithHook(id: string) {
  const rev = succeed(["git", "rev-parse", "HEAD"], clone).trim();
  const app = project({ ".pre-commit-config.yaml": { repos: [{ repo: clone, rev, hooks: [{ id }] }] } });
  succeed(["git", "init", "--quiet"], app.root);
  succeed(["pre-commit", "install", "--install-hooks"], app.root, env);
  const commit = (files: Record<string, Content>) => {
    for (const [name, content] of Object.entries(files)) app.write(name, content);
    succeed(["git", "add", "--all"], app.root);
    const { status, stdout, stderr } = run(["git", "commit", "--message", "Change"], app.root, env);
    return { isCommitted: status === 0, output: stdout + stderr };
  };
  return { ...app, commit };
}

const blocked = (part: string) => ({ isCommitted: false, output: expect.stringContaining(part) });
const passed = { isCommitted: true, output: expect.stringMatching(/rules-lint.*Passed/) };

test("the hook blocks a commit of a bad rules.json, and passes the mended one", () => {
  const { commit } = repositoryWithHook("rules-lint");
  expect(commit({ "rules.json": BAD })).toEqual(blocked("unknown-variable"));
  expect(commit({ "rules.json": GOOD })).toEqual(passed);
});

test.each([
  ["config/who may.json", BAD, "unknown-variable"],
  ["database.rules", BAD, "unknown-variable"],
  ["access.json", GOOD.replace("} }", "}"), "json-syntax"],
  ["utf-16.json", Buffer.from(`\ufeff${GOOD}`, "utf16le"), "file-encoding"],
])("the hook catches %s", (name, content, check) => {
  expect(repositoryWithHook("rules-lint").commit({ [name]: content })).toEqual(blocked(check));
});

test("the hook passes over unrelated files", () => {
  const result = repositoryWithHook("rules-lint").commit({
    "rules.json": { rules: ["no running"] },
    ".eslintrc.json": { rules: { eqeqeq: "error" } },
    "broken.json": "{ [",
    "firestore.rules": "service cloud.firestore {}\n",
    "README.md": `# Rules\n\nDo not write this:\n\n\`\`\`json\n${BAD}\`\`\`\n`,
    "rules.js": `export default ${BAD}`,
  });
  expect(result).toEqual(passed);
});

test("the fixing hook mends the file, and the next commit passes", () => {
  const { commit, read } = repositoryWithHook("rules-lint-fix");
  expect(commit({ "rules.json": FIXABLE })).toEqual(blocked("files were modified by this hook"));
  expect(read("rules.json")).toBe(FIXABLE.replace('"read"', '".read"'));
  expect(commit({})).toEqual(passed);
});

test("the global install from git, which newer versions of pre-commit use, gives a working command", () => {
  const app = project({ "rules.json": BAD });
  const install = ["npm", "install", "--global", "--install-links", `git+${pathToFileURL(clone)}`];
  succeed(install, app.root, {
    npm_config_prefix: app.path("global"),
    NPM_CONFIG_PREFIX: app.path("global"),
  });
  expect(run([app.path("global/bin/rules-lint"), "rules.json"], app.root)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("unknown-variable"),
  });
});
