import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { ROOT, rulesLint } from "../../../test/support/project";
import { CLEAN, MISSPELT } from "../../../test/support/rules";
import { lint } from "../src/library";

test("both bundles give the command's findings, also for text with a byte-order mark", async () => {
  const { findings } = JSON.parse(rulesLint(["-", "--format", "json"], { input: MISSPELT }).stdout).files[0];
  expect(findings).toHaveLength(1);
  for (const library of [await import(`${ROOT}dist/index.js`), createRequire(ROOT)("./dist/index.cjs")])
    expect(library.lint(`\ufeff${MISSPELT}`)).toEqual(findings);
});

test("options reach the checks", () => {
  expect(lint(MISSPELT, { dialect: undefined, checks: { "unknown-variable": "warning" } })).toMatchObject([
    { severity: "warning" },
  ]);
});

test.each([
  [[], "lint: text must be the text of a rules file, as a string, but is undefined."],
  [[Buffer.from(CLEAN)], "but is a buffer of bytes."],
  [[CLEAN, null], "lint: options must be an object, but is null."],
  [
    [CLEAN, { dialect: "Wilddog" }],
    'lint: options.dialect must be "firebase" or "wilddog", but is "Wilddog".',
  ],
  [[CLEAN, { strct: true }], 'lint: options has the unknown key "strct".'],
  [[CLEAN, { checks: { "json-sintax": "off" } }], 'such as "json-syntax"'],
  [[CLEAN, { checks: { "json-syntax": 0 } }], 'lint: options.checks["json-syntax"] must be "error"'],
  [
    [CLEAN, { ignore: [{ check: "json-syntax", path: 1 }] }],
    "lint: options.ignore[0].path must be a string, but is 1.",
  ],
  [[CLEAN, { now: new Date() }], "lint: options.now must be a number"],
])("bad arguments %# are a TypeError", (args, message) => {
  expect(() => Reflect.apply(lint, undefined, args)).toThrow(TypeError);
  expect(() => Reflect.apply(lint, undefined, args)).toThrow(message);
});
