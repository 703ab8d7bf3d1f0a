import { pathToFileURL } from "node:url";
import v8 from "node:v8";
import vm from "node:vm";
import { describe, expect, test } from "vitest";
import { project } from "../../../test/support/project";
import { complete } from "../src/features/completion";
import { hover } from "../src/features/hover";
import { outline } from "../src/features/outline";
import { highlights } from "../src/features/references";
import { perform } from "../src/lints";
import { apply, CAPABLE, rules, startService, URI } from "./support/editor";

const BROKEN = rules('".read": "nobody"');
const WILDDOG_ONLY = rules(`".read": "auth != null && 'a'.startsWith(auth.uid)"`);
const RANGE = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };

const turn = () => new Promise((go) => setImmediate(go));

/** A service whose lints end only when the test lets them. */
function withHeldLints() {
  const [started, held] = [[], []];
  const run = (job) => (started.push(job.text), new Promise((end) => held.push(() => end(perform(job)))));
  const finishLint = async () => (held.shift()(), turn());
  return { ...startService({ run }), started, finishLint };
}

describe("work", () => {
  test("a completion does not wait for a lint", async () => {
    const { service, started, published } = withHeldLints();
    void service.open(URI, "database-rules", 1, BROKEN);
    await turn();
    const items = complete(await service.documentAt(URI), BROKEN.indexOf("nobody") + 1, CAPABLE);
    expect([items[0].label, started, published]).toEqual(["auth", [BROKEN], []]);
  });

  test("for a version that has been overtaken is neither started nor published", async () => {
    const { service, started, published, finishLint } = withHeldLints();
    void service.open(URI, "database-rules", 1, "1");
    for (const version of [2, 3, 4]) {
      await turn();
      void service.change(URI, version, String(version));
    }
    await finishLint();
    await finishLint();
    expect(started).toEqual(["1", "4"]);
    expect(published.map(({ version }) => version)).toEqual([4]);
  });

  test("for a closed file is not published", async () => {
    const { service, published, finishLint } = withHeldLints();
    void service.open(URI, "database-rules", 1, BROKEN);
    await turn();
    service.close(URI);
    await finishLint();
    expect(published).toEqual([]);
  });

  test("is done once for a version", async () => {
    const { service, jobs } = startService();
    await service.open(URI, "database-rules", 1, BROKEN);
    const document = await service.documentAt(URI);
    await service.codeActions(document, RANGE);
    expect((await service.documentAt(URI)).skeleton).toBe(document.skeleton);
    expect(jobs).toEqual([BROKEN]);
  });

  test("goes on after a lint has failed", async () => {
    const run = async (job) => (job.text === "" ? Promise.reject(new Error("lost")) : perform(job));
    const { service, latestCodes } = startService({ run });
    await expect(service.open(URI, "database-rules", 1, "")).rejects.toThrow("lost");
    await service.change(URI, 2, BROKEN);
    expect(latestCodes()).toEqual(["unknown-variable"]);
  });

  test("a request is answered for the version at which it was made", async () => {
    const { service } = startService({ settingsFor: turn });
    void service.open(URI, "database-rules", 1, BROKEN);
    const asked = service.documentAt(URI);
    await service.change(URI, 2, "");
    expect((await asked).text).toBe(BROKEN);
  });

  test("memory stays flat over 2,000 edits", async () => {
    v8.setFlagsFromString("--expose-gc");
    const collectGarbage = vm.runInNewContext("gc");
    // Each version is 20 KB with a rule of its own, so keeping versions, or all rules, would show.
    const textOf = (version: number) =>
      rules(
        `/* ${"用".repeat(10_000)} */ "$id": { ".read": "$id == '${version}' /* ${"x".repeat(1000)} */" }`,
      );
    let lastVersion = 0;
    const publish = ({ version }) => (lastVersion = version);
    const { service } = startService({ run: async (job) => perform(job), publish });
    await service.open(URI, "database-rules", 0, textOf(0));

    const heaps = [];
    for (let version = 1; version <= 2000; version++) {
      await service.change(URI, version, textOf(version));
      const document = await service.documentAt(URI);
      const offset = document.text.indexOf("$id ==") + 1;
      for (const feature of [complete, hover, highlights]) feature(document, offset, CAPABLE);
      outline(document, CAPABLE);
      if (version % 20 !== 0) continue;
      collectGarbage();
      heaps.push(process.memoryUsage().heapUsed);
    }
    expect(lastVersion).toBe(2000);
    // The solver's memory fills and is dropped, so it is the peaks that must not rise.
    expect(Math.max(...heaps.slice(50)) - Math.max(...heaps.slice(0, 50))).toBeLessThan(1.5 * 1024 * 1024);
  });
});

describe("files", () => {
  function inProject(files = {}, settings = {}) {
    const folder = project(files);
    const editor = startService({ settingsFor: async () => settings });
    const uriOf = (name: string) => pathToFileURL(folder.path(name)).href;
    const openJson = (name: string, text: string) => editor.service.open(uriOf(name), "json", 1, text);
    return { ...editor, folder, uriOf, openJson };
  }

  test("other JSON gets nothing, not even word of a broken configuration", async () => {
    const { service, published, told, uriOf, openJson } = inProject({ "rules-lint.config.json": "{" });
    await openJson("rules.json", '{ "rules": { "eqeqeq": "error" } }');
    await service.open("untitled:1", "json", 1, "[1,");
    expect(await service.documentAt(uriOf("rules.json"))).toBeUndefined();
    service.close(uriOf("rules.json"));
    expect([published, told]).toEqual([[], []]);
  });

  test("JSON becomes rules by its text, and stays so while it is edited", async () => {
    const { service, uriOf, openJson, latestCodes } = inProject();
    await openJson("unsaved/a.json", "{}");
    await service.change(uriOf("unsaved/a.json"), 2, BROKEN);
    expect(latestCodes()).toEqual(["unknown-variable"]);
    await service.change(uriOf("unsaved/a.json"), 3, "");
    expect(latestCodes()).toEqual(["json-syntax"]);
  });

  test("JSON is rules for as long as firebase.json names it", async () => {
    const { service, folder, openJson, latestCodes } = inProject({
      "firebase.json": { database: { rules: "a.json" } },
    });
    await openJson("a.json", "{}");
    expect(latestCodes()).toEqual(["invalid-structure"]);
    folder.write("firebase.json", {});
    await service.reload();
    expect(latestCodes()).toEqual([]);
  });

  test("each file takes its nearest configuration, which beats the editor's settings", async () => {
    const files = { "a/rules-lint.config.json": { dialect: "firebase" } };
    const { openJson, latestCodes } = inProject(files, { dialect: "wilddog" });
    await openJson("a/rules.json", WILDDOG_ONLY);
    expect(latestCodes()).toContain("unknown-member");
    await openJson("b/rules.json", WILDDOG_ONLY);
    expect(latestCodes()).not.toContain("unknown-member");
  });

  test.each([null, "wilddog", { dialect: "oracle", strict: "yes" }])(
    "settings of %j are the defaults",
    async (settings) => {
      const { openJson, latestCodes } = inProject({}, settings);
      await openJson("rules.json", WILDDOG_ONLY);
      expect(latestCodes()).toContain("unknown-member");
    },
  );

  test("a broken configuration is told once, and linting goes on", async () => {
    const { service, folder, told, uriOf, openJson, latestCodes } = inProject({
      "rules-lint.config.json": { dialcet: "wilddog" },
    });
    await openJson("a.json", BROKEN);
    await openJson("b.json", BROKEN);
    await service.change(uriOf("a.json"), 2, `${BROKEN}\n`);
    await service.reload();
    expect(told).toEqual([expect.stringMatching(/rules-lint\.config\.json.*dialcet/)]);
    expect(latestCodes()).toEqual(["unknown-variable"]);

    for (const config of [{}, { dialcet: "wilddog" }]) {
      folder.write("rules-lint.config.json", config);
      await service.reload();
    }
    expect(told).toHaveLength(2);
  });

  test("the encoding on disk is reported, and the offered comment silences that", async () => {
    const text = rules('".read": false');
    const { service, uriOf, openJson, latestCodes } = inProject({
      "a.json": Buffer.from(`\ufeff${text}`, "utf16le"),
    });
    await openJson("a.json", text);
    expect(latestCodes()).toEqual(["file-encoding"]);
    const [action] = await service.codeActions(await service.documentAt(uriOf("a.json")), RANGE);
    await service.change(uriOf("a.json"), 2, apply(text, action.edit));
    expect(latestCodes()).toEqual([]);
  });
});
