import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { eventually, PATIENCE_MS } from "./support/eventually.js";
import { launchVsCode } from "./support/launch.js";
import { SAMPLE } from "./support/sample.js";

const OURS = "Database Rules";

const FILES = {
  "rules.json": SAMPLE,
  "database.rules.json": "",
  ".vscode/settings.json": "{}",
  "firebase.json": '{ "database": [{ "rules": "deployed.json" }, { "rules": "deployed.rules" }] }',
  "deployed.rules": "{}",
  "deployed.json": "{}",
  "listed.json": "{}",
  "blank.json": "",
  "declined.json": SAMPLE,
  "associated.json": SAMPLE,
  "dialect.json": `{ "rules": { ".read": "auth.uid.startsWith('a') && nobody" } }`,
  "other/rules.json": '{ "rules": { "semi": "error" } } // JSON has no comments',
  "other/rules-lint.config.json": '// Comments are fine.\n{ "dialect": "mongo" }',
};

const codes = (problems) => problems.map(({ code }) => code);
const reports = (code) => (problems) => assert.ok(codes(problems).includes(code), JSON.stringify(problems));
/** In dialect.json, where only Wilddog has that method. */
const knowsStartsWith = (problems) =>
  assert.deepEqual(
    codes(problems).filter((code) => code.startsWith("unknown-")),
    ["unknown-variable"],
  );
const isFromJson = ({ source }) => source !== "rules-lint";

let vscode, workbench;

before(async () => {
  vscode = await launchVsCode({
    files: FILES,
    settings: { "files.associations": { "associated.json": "json" } },
  });
  ({ workbench } = vscode);
});
after(() => vscode?.close());

const setSettings = (settings) => vscode.write(".vscode/settings.json", JSON.stringify(settings));

/** VS Code closes a menu when new diagnostics arrive, so an action may have to be repeated. */
function expectEdit(action, pattern) {
  return eventually(async () => {
    await action();
    await eventually(() => assert.match(vscode.read("rules.json"), pattern), PATIENCE_MS / 4);
  });
}

/** Each of these files has a comment, to which only JSON's validator objects. */
async function expectLeftAsJson(file) {
  await workbench.open(file);
  await workbench.expectProblems((problems) => assert.ok(problems.length > 0 && problems.every(isFromJson)));
  await workbench.expectLanguage("JSON");
}

describe("in a rules.json with comments and a multi-line rule", () => {
  before(async () => {
    // With VS Code's JSON validator running, its silence on the next file means something.
    await expectLeftAsJson("other/rules.json");
    await workbench.open("rules.json");
    await workbench.expectLanguage(OURS);
  });

  test("the diagnostics are ours, and none is JSON's", async () => {
    await workbench.expectProblems((problems) => {
      reports("unknown-member")(problems);
      assert.deepEqual(problems.filter(isFromJson), []);
    });
  });

  test("the second line of a rule has the colours of code", async () => {
    await eventually(async () => {
      const parts = await Promise.all(["auth.uid", "===", '$uid",'].map((text) => workbench.find(text)));
      assert.equal(new Set(parts.map(({ colour }) => colour)).size, 3);
    });
  });

  test("hover", async () => {
    await workbench.hover("xists()", /exists\(\).*boolean/);
  });

  test("explain", async () => {
    await eventually(async () => {
      await workbench.putCursorBefore("Strng");
      await workbench.run("rules-lint: Explain the Finding Under the Cursor");
      await workbench.page.locator(".tab", { hasText: "unknown-member" }).waitFor({ timeout: 5_000 });
    });
    await eventually(async () => assert.match(await workbench.preview(), /unknown-member.*Bad.*Good.*Why/s));
    await workbench.open("rules.json");
  });

  test("completion", async () => {
    await expectEdit(() => workbench.complete(" && true", "isNumber"), /newData\.isNumber\(\) && true/);
  });

  test("quick fix", async () => {
    await expectEdit(() => workbench.quickFix("Strng", "isString"), /newData\.isString\(\)/);
  });

  test("rename", async () => {
    await expectEdit(() => workbench.rename('uid": {', "$owner"), /"\$owner": \{.*auth\.uid === \$owner"/s);
  });
});

describe("the extension takes", () => {
  test("database.rules.json, whatever it holds", async () => {
    await workbench.open("database.rules.json");
    await workbench.expectLanguage(OURS);
    await workbench.expectProblems(reports("json-syntax"));
  });

  test("the files that firebase.json names", async () => {
    for (const file of ["deployed.json", "deployed.rules"]) {
      await workbench.open(file);
      await workbench.expectLanguage(OURS);
    }
  });

  test("a file again, when a change of files.associations has reset its language", async () => {
    await workbench.open("dialect.json");
    await workbench.expectProblems(reports("unknown-member"));
    // The dialect shows when the settings have arrived.
    setSettings({ "files.associations": { "*.data": "json" }, "rulesLint.dialect": "wilddog" });
    await workbench.expectProblems(knowsStartsWith);
    await workbench.expectLanguage(OURS);
    setSettings({});
    await workbench.expectProblems(reports("unknown-member"));
  });

  test("an open file, once the configuration names it", async () => {
    await workbench.open("listed.json");
    await workbench.expectLanguage("JSON");
    vscode.write("rules-lint.config.json", '{ "files": ["listed.json"] }');
    await workbench.expectLanguage(OURS);
  });

  test("a JSON file, once rules are typed into it", async () => {
    await workbench.open("blank.json");
    await workbench.expectLanguage("JSON");
    await workbench.insert('{ "rules": { ".read": false } }');
    await workbench.expectLanguage(OURS);
  });
});

describe("the extension leaves", () => {
  test("another tool's rules.json", () => expectLeftAsJson("other/rules.json"));

  test("a file that files.associations gives to JSON", () => expectLeftAsJson("associated.json"));

  test("a file that the user switched back, until they switch again", async () => {
    await workbench.open("declined.json");
    await workbench.expectLanguage(OURS);
    await workbench.setLanguage("JSON");
    await workbench.expectLanguage("JSON");
    await expectLeftAsJson("declined.json");

    await workbench.setLanguage(OURS);
    await workbench.open("declined.json");
    await workbench.expectLanguage(OURS);
  });
});

describe("settings", () => {
  test("rulesLint.dialect applies at once", async () => {
    await workbench.open("dialect.json");
    await workbench.expectProblems(reports("unknown-member"));
    setSettings({ "rulesLint.dialect": "wilddog" });
    await workbench.expectProblems(knowsStartsWith);
  });

  test("the configuration file has a schema, and may have comments", async () => {
    await workbench.open("other/rules-lint.config.json");
    await workbench.expectLanguage("JSON with Comments");
    await workbench.expectProblems((problems) => {
      assert.match(
        problems
          .filter(isFromJson)
          .map(({ message }) => message)
          .join("\n"),
        /^[^\n]*"firebase", "wilddog"\.$/,
      );
    });
  });
});

// Last, because closing an unsaved document asks a question.
test("the extension takes rules in an untitled document, whatever language is guessed", async () => {
  await workbench.run("File: New Untitled Text File");
  await workbench.expectLanguage("Plain Text");
  await workbench.insert(SAMPLE);
  await workbench.setLanguage("Groovy");
  await workbench.expectLanguage(OURS);
  await workbench.expectProblems(reports("unknown-member"));
});
