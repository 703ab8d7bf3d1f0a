import { expect, test } from "vitest";
import { lint, type LintOptions } from "../src";

// Only the checks named here count, so that a new check does not change these tests.
function heard(text: string, options: LintOptions = {}) {
  return lint(text, options)
    .filter(({ check }) => ["file-encoding", "unknown-variable", "unused-suppression"].includes(check))
    .map(({ check, severity }) => `${severity} ${check}`);
}

const GBK = { encoding: "GBK" };
const BROKEN = '{ "rules": { "a": { "$b": { ".read": "nope" } } } }';

test.each([
  "// rules-lint-disable-file file-encoding",
  "/* rules-lint-disable-file file-encoding -- an old editor, json-syntax */",
])("%s silences its check", (comment) => {
  expect(heard('{ "rules": {} }', GBK)).toEqual(["warning file-encoding"]);
  expect(heard(`{ "rules": {} }\n${comment}`, GBK)).toEqual([]);
  expect(heard(`{ "rules": {} }\n${comment}`)).toEqual(["warning unused-suppression"]);
});

test("a next-line comment covers the whole member that follows, past other comments, and no more", () => {
  const stale = "// rules-lint-disable-file file-encoding";
  const text = `{ "rules": {
    // rules-lint-disable-next-line unused-suppression
    // Another comment.
    "a": {
      ${stale}
    },
    "b": {
      ${stale}
    }
  } }`;
  expect(lint(text).map(({ check, rulePath }) => `${check} ${rulePath}`)).toEqual(["unused-suppression /b"]);
});

test("a comment cannot silence what the server would refuse", () => {
  expect(heard(`// rules-lint-disable-file unknown-variable\n${BROKEN}`)).toEqual([
    "warning unused-suppression",
    "error unknown-variable",
  ]);
});

test.each([
  [undefined, true],
  ["/a", true],
  ["/a/$any/.read", true],
  ["/a/b", false],
  ["/ab", false],
])("an ignore entry for %s covers /a/$b/.read: %s", (path, covers) => {
  const findings = heard(BROKEN, { ignore: [{ check: "unknown-variable", path }] });
  expect(findings).toEqual(covers ? [] : ["warning unused-suppression", "error unknown-variable"]);
});

test("an ignore entry that other files share is not called unused", () => {
  expect(heard('{ "rules": {} }', { ignore: [{ check: "file-encoding" }], ignoreIsShared: true })).toEqual(
    [],
  );
});

test("a check can be given another severity, and info shows only when strict", () => {
  const at = (level, strict = false) =>
    heard('{ "rules": {} }', { ...GBK, strict, checks: { "file-encoding": level } });
  expect([at("error"), at("off"), at("info"), at("info", true)]).toEqual([
    ["error file-encoding"],
    [],
    [],
    ["info file-encoding"],
  ]);
});

test.each(["disable", "disable-line", "ignore"])("rules-lint-%s is no directive, and says so", (word) => {
  const findings = lint(`{ "rules": {} } // rules-lint-${word} file-encoding`, GBK);
  expect(findings.map(({ check }) => check)).toEqual(["file-encoding", "unused-suppression"]);
  expect(findings[1].help).toContain("rules-lint-disable-next-line");
});

test("a reason without its -- is one finding", () => {
  const text = '{ "rules": {} } // rules-lint-disable-file file-encoding because of an old editor';
  expect(heard(text, GBK)).toEqual(["warning unused-suppression"]);
});

test("a check may be named as in ESLint", () => {
  expect(heard('{ "rules": {} } // rules-lint-disable-file rules-lint/file-encoding', GBK)).toEqual([]);
});
