import { expect, test } from "vitest";
import { applyFixes, fix } from "../src";

const errorsIn = ({ findings }) =>
  findings.filter(({ severity }) => severity === "error").map(({ check }) => check);

test("safe fixes are repeated until none is left, and the rest of the text is kept", () => {
  const fixed = fix(`{ "rules": {\r\n\t// 注释\r\n\t'read': "auth.uid.includes('a')" /* x */ "a"：{} } }`);
  expect(fixed.text).toBe(
    `{ "rules": {\r\n\t// 注释\r\n\t".read": "auth.uid.contains('a')", /* x */ "a":{} } }`,
  );
  expect(errorsIn(fixed)).toEqual([]);
  expect(fix(fixed.text)).toMatchObject({ text: fixed.text, fixCount: 0 });
});

test.each([
  ['".read": "auth.token.staff"', "type-mismatch"],
  ['".read": false, ".Read": true', "invalid-structure"],
  ['".read": "auth != null" + " && true"', "json-syntax"],
  ["\".read\": auth.uid == 'a'", "json-syntax"],
])("%s is left to its author", (member, check) => {
  const text = `{ "rules": { ${member} } }`;
  expect(fix(text).text).toBe(text);
  expect(errorsIn(fix(text))).toEqual([check]);
});

test("of two fixes that overlap, only the first is applied", () => {
  const replacing = (start: number, end: number, text: string) => ({
    title: text,
    safe: true,
    edits: [{ range: { start: { line: 1, column: start }, end: { line: 1, column: end } }, text }],
  });
  const fixes = [replacing(6, 7, "Z"), replacing(2, 4, "Y"), replacing(1, 3, "X")];
  expect(applyFixes("abcdef", fixes)).toEqual({ text: "XcdeZ", fixCount: 2 });
});
