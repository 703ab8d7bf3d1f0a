import json from "@eslint/json";
import { analyze, fix, lint } from "@rules-lint/linter";
import { ESLint, type Linter } from "eslint";
import { defineConfig } from "eslint/config";
import { describe, expect, test, vi } from "vitest";
import { CHECK_FIXTURES } from "../../../test/support/check-fixtures";
import { type Content, project } from "../../../test/support/project";
import plugin from "../src";

vi.mock(import("@rules-lint/linter"), async (original) => {
  const linter = await original();
  return { ...linter, analyze: vi.fn(linter.analyze) };
});

const { recommended, strict } = plugin.configs;
const FILE = "database.rules.json";
const MISSPELT = '{ "rules": { ".read": "auht != null" } }';

async function eslint(files: Record<string, Content>, config: Linter.Config[] = [recommended], options = {}) {
  const app = project(files);
  const engine = new ESLint({ cwd: app.root, overrideConfigFile: true, overrideConfig: config, ...options });
  const results = await engine.lintFiles(["."]);
  const resultOf = (name: string) => results.find(({ filePath }) => filePath === app.path(name));
  const messagesOf = (name = FILE) => resultOf(name)?.messages ?? expect.fail(`${name} was not linted.`);
  return { resultOf, messagesOf, idsOf: (name = FILE) => messagesOf(name).map(({ ruleId }) => ruleId) };
}

const placesOf = (messages: Linter.LintMessage[]) =>
  messages.map((m) => `${m.line}:${m.column}-${m.endLine}:${m.endColumn} ${m.ruleId}`).sort();

const lintedPlaces = (text: string, options = {}) =>
  lint(text, options)
    .map(
      ({ check, range: { start, end } }) =>
        `${start.line}:${start.column}-${end.line}:${end.column} rules-lint/${check}`,
    )
    .sort();

describe.each(CHECK_FIXTURES)("the fixture of %s", (_id, { text }) => {
  test("gets the linter's findings from each config", async () => {
    expect(placesOf((await eslint({ [FILE]: text })).messagesOf())).toEqual(lintedPlaces(text));
    expect(placesOf((await eslint({ [FILE]: text }, [strict])).messagesOf())).toEqual(
      lintedPlaces(text, { strict: true }),
    );
  });

  test("gets the linter's fixes, and keeps a byte-order mark and CRLF", async () => {
    const crlf = text.replaceAll("\n", "\r\n");
    const { resultOf } = await eslint({ [FILE]: `\ufeff${crlf}` }, [strict], { fix: true });
    expect(resultOf(FILE)?.output ?? `\ufeff${crlf}`).toBe(`\ufeff${fix(crlf, { strict: true }).text}`);
  });
});

describe("findings", () => {
  test("a message holds the remedy, and a fix that is not safe is a suggestion", async () => {
    const [message, ...rest] = (await eslint({ [FILE]: MISSPELT })).messagesOf();
    const [finding] = lint(MISSPELT);
    expect(rest).toEqual([]);
    expect(message).toMatchObject({ severity: 2, message: `${finding.message} ${finding.help}` });
    expect(message.fix).toBeUndefined();
    expect(message.suggestions).toMatchObject([{ fix: { range: [23, 27], text: "auth" } }]);
  });

  test.each(["", "{", "\0\x01", "[1]"])("the text %j is a finding, not a failed parse", async (text) => {
    const messages = (await eslint({ [FILE]: text })).messagesOf();
    expect(messages).not.toEqual([]);
    expect(placesOf(messages)).toEqual(lintedPlaces(text));
  });

  test("a key stays text in a message", async () => {
    const [{ message }] = (await eslint({ [FILE]: { rules: { "{{text}}\x1b[2J\u202e": 1 } } })).messagesOf();
    expect(message).toContain("{{text}}\\u001b[2J\\u202e");
  });

  test("a file is analysed once, however many rules are on", async () => {
    vi.mocked(analyze).mockClear();
    await eslint({ [FILE]: MISSPELT }, [strict]);
    expect(analyze).toHaveBeenCalledTimes(1);
  });

  test("a file in another encoding is read as the command reads it, and never rewritten", async () => {
    const text = '{ /* café */ "rules": { "read": false } }';
    for (const bytes of [Buffer.from(text, "latin1"), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      const { messagesOf, resultOf } = await eslint({ [FILE]: bytes }, [recommended], { fix: true });
      expect(placesOf(messagesOf())).toEqual(lintedPlaces(text, { encoding: "other" }));
      expect(resultOf(FILE)?.output).toBeUndefined();
    }
  });
});

describe("configuration", () => {
  const UNUSED = '// rules-lint-disable-file nothing\n{ "rules": {} }';

  test("the nearest rules-lint.config.json gives the dialect, the checks and the ignore entries", async () => {
    const wilddog = { rules: { ".read": "auth.uid.startsWith('a')" } };
    const { idsOf } = await eslint({
      [FILE]: wilddog,
      [`dog/${FILE}`]: wilddog,
      "dog/rules-lint.config.json": { dialect: "wilddog" },
      [`off/${FILE}`]: UNUSED,
      "off/rules-lint.config.json": { checks: { "unused-suppression": "off" } },
      [`ignored/${FILE}`]: UNUSED,
      "ignored/rules-lint.config.json": { ignore: [{ check: "unused-suppression" }] },
    });
    expect(idsOf()).toEqual(["rules-lint/unknown-member"]);
    expect(idsOf(`dog/${FILE}`)).not.toContain("rules-lint/unknown-member");
    expect([idsOf(`off/${FILE}`), idsOf(`ignored/${FILE}`)]).toEqual([[], []]);
  });

  test("a warning check's info finding needs the strict config, or strict in the configuration", async () => {
    const files = { [FILE]: { rules: { news: { ".read": true } } } };
    const found = ["rules-lint/public-read"];
    expect(recommended.rules).toHaveProperty(found, "warn");
    expect((await eslint(files)).idsOf()).toEqual([]);
    expect((await eslint(files, [strict])).idsOf()).toEqual(found);
    expect((await eslint({ ...files, "rules-lint.config.json": { strict: true } })).idsOf()).toEqual(found);
  });

  test("an info check can be turned on by itself", async () => {
    const files = { [FILE]: { rules: { $uid: { ".read": true, ".write": "auth.uid === $uid" } } } };
    const rule = "rules-lint/missing-validation";
    const before = (await eslint(files)).idsOf();
    const after = (await eslint(files, [recommended, { rules: { [rule]: "warn" } }])).idsOf();
    expect(before).not.toContain(rule);
    expect(after.sort()).toEqual([...before, rule].sort());
  });

  test("a bad configuration is named", async () => {
    const { messagesOf } = await eslint({
      [FILE]: MISSPELT,
      "rules-lint.config.json": { dialekt: "wilddog" },
    });
    expect(messagesOf()).toMatchObject([
      { fatal: true, message: expect.stringMatching(/rules-lint\.config\.json.*dialekt/) },
    ]);
  });

  test.each([
    [{ strict: "yes" }, "true or false"],
    [{ dialect: "wilddog" }, "rules-lint.config.json"],
  ])("the language options %j are refused", async (languageOptions, advice) => {
    await expect(eslint({ [FILE]: MISSPELT }, [{ ...recommended, languageOptions }])).rejects.toThrow(advice);
  });

  test("an unrelated file of a usual name is passed over, but not one that the user names", async () => {
    const unrelated = { rules: ["no running"] };
    const { idsOf } = await eslint(
      { "rules.json": unrelated, "app/rules.json": MISSPELT, "access.json": unrelated },
      [recommended, { ...recommended, files: ["access.json"] }],
    );
    expect(idsOf("rules.json")).toEqual([]);
    expect(idsOf("app/rules.json")).toEqual(["rules-lint/unknown-variable"]);
    expect(idsOf("access.json")).toEqual(["rules-lint/invalid-structure"]);
  });

  test("it follows a config of @eslint/json for all JSON files, with all of its rules on", async () => {
    const rules = Object.fromEntries(Object.keys(json.rules).map((id) => [`json/${id}`, "error" as const]));
    const languageOptions = { allowTrailingCommas: true };
    const { idsOf } = await eslint(
      { [FILE]: MISSPELT, "other.json": '{ "a": 1, "a": 2 }' },
      defineConfig(
        { files: ["**/*.json"], plugins: { json }, language: "json/jsonc", languageOptions, rules },
        recommended,
      ),
    );
    expect(idsOf()).toEqual(["rules-lint/unknown-variable"]);
    expect(idsOf("other.json")).toEqual(["json/no-duplicate-keys"]);
  });
});

describe("ESLint's comments", () => {
  const linesOf = async (lines: string[]) =>
    (await eslint({ [FILE]: ['{ "rules": {', ...lines, "} }"].join("\r\n") }))
      .messagesOf()
      .map(({ line, severity, ruleId, message }) => [line, severity, ruleId ?? message]);
  const bad = (key: string) => `"${key}": { ".read": "auht" },`;
  const RULE = "rules-lint/unknown-variable";

  test("disable a line, the next line or a stretch", async () => {
    const lines = [
      `// eslint-disable-next-line ${RULE} -- why`,
      bad("a"),
      `${bad("b")} // eslint-disable-line`,
      `/* eslint-disable ${RULE} */`,
      bad("c"),
      "/* eslint-enable */",
      bad("d"),
    ];
    expect(await linesOf(lines)).toEqual([[8, 2, RULE]]);
  });

  test("set a rule's level", async () => {
    expect(await linesOf([`/* eslint ${RULE}: "warn" */`, bad("a")])).toEqual([[3, 1, RULE]]);
  });

  test("are reported when unused or malformed", async () => {
    expect(
      await linesOf(["// eslint-disable-line", "/* eslint a: [ */", "/* eslint-disable-line", "*/"]),
    ).toEqual([
      [2, 1, expect.stringContaining("Unused eslint-disable")],
      [3, 2, expect.stringContaining("Failed to parse")],
      [4, 2, expect.stringContaining("one line")],
    ]);
  });
});
