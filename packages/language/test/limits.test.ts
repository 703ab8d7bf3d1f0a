import { expect, test } from "vitest";
import { LIMITS, parseRegex } from "../src";
import { faultsIn, fileWith, inRules, kindsIn, problemsIn } from "./support";

const nestedKeys = (levels: number) =>
  `{"rules":${'{"a":'.repeat(levels)}{".read":true,".indexOn":["a"]}${"}".repeat(levels)}}`;
const nested =
  (open: string, core: string, close: string, around = "#") =>
  (levels: number) =>
    fileWith(around.replace("#", () => open.repeat(levels) + core + close.repeat(levels)));

test.each([
  ["keys", 128, nestedKeys],
  ["parentheses", 100, nested("(", "true", ")")],
  ["negations", 100, nested("!", "true", "")],
  ["negated groups", 100, nested("!(", "true", ")")],
  ["minus signs", 100, nested("- ", "1", "", "# < now")],
  ["conditionals", 100, nested("true ? true : ", "true", "")],
  ["conditionals in the middle", 100, nested("true ? ", "true", " : true")],
  ["calls", 100, nested("root.child(", "'a'", ").val()", "# === 1")],
  ["indexes", 100, nested("auth[", "'a'", "]", "# === 1")],
  ["groups in a pattern", 100, nested("(", "a", ")", "$id.matches(/^#$/)")],
  ["counted repeats", 100, nested("(", "a", "){1}", "$id.matches(/^#$/)")],
  ["stacked repeats", 100, nested("", "a", "{1}", "$id.matches(/^#$/)")],
])("%s may nest %i deep, and more is past the limit", (_, limit, build) => {
  expect(kindsIn(build(limit))).toEqual([]);
  expect(kindsIn(build(limit + 1))).toEqual(["input-limit"]);
  expect(kindsIn(build(100_000))).toEqual(["input-limit"]);
});

test("nested arrays are a fault of type first, and then past the limit", () => {
  expect([100, 101].map(nested("[", "1", "]")).map((file) => kindsIn(file))).toEqual([
    ["type-mismatch"],
    ["input-limit"],
  ]);
});

test("negations in front of nested calls add up", () => {
  expect(kindsIn(nested(`${"!".repeat(40)}data.hasChild(`, "'a'", ")")(3))).toEqual(["input-limit"]);
});

test("a slip inside 100 parentheses is still a slip", () => {
  expect(faultsIn(nested("(", "now = 1", ")")(100))).toEqual(["expression-syntax ="]);
});

const MEMBER = "root.child('organizations').child($id).child('members').child(auth.uid).child('role').val()";

test.each([
  [
    "2,000 long alternatives",
    Array(2000).fill(`(auth !== null && ${MEMBER} === 'administrator')`).join(" || "),
  ],
  ["50,000 alternatives", Array(50_000).fill("now>1").join("||")],
  ["50,000 terms", `${Array(50_000).fill("1").join(" + ")} > 0`],
  ["50,000 members", `auth${".a".repeat(50_000)} === 1`],
  ["50,000 keys", `data.hasChildren([${Array(50_000).fill("'a'")}])`],
  ["20,000 calls", `root${".child('a')".repeat(20_000)}.exists()`],
])("a chain of %s is not nesting", (_, rule) => expect(kindsIn(fileWith(rule))).toEqual([]));

test.each([
  [`${"now > 1 || ".repeat(25_000)}now = 1`, "="],
  [`${"1+".repeat(125_000)}(1`, "("],
  [`auth${".a".repeat(125_000)}.2fa`, ".2fa"],
])("a slip at the end of 250,000 characters is placed (%#)", (rule, slip) => {
  expect(faultsIn(fileWith(rule))).toEqual([`expression-syntax ${slip}`]);
});

test.each([
  ["expression", fileWith(`true${" ".repeat(LIMITS.expressionLength)}`)],
  ["pattern", fileWith(`$id.matches(/${"a".repeat(LIMITS.wordLength)}/)`)],
  ["name", fileWith("é".repeat(LIMITS.wordLength + 1))],
  ["path", inRules(`"${"k".repeat(LIMITS.pathLength)}": { ".read": "x" }`)],
])("a very long %s is past the limit", (noun, file) => {
  expect(problemsIn(file)).toMatchObject([{ kind: "input-limit", message: expect.stringContaining(noun) }]);
});

test("errors are listed up to a limit", () => {
  const kinds = kindsIn(inRules('"a": {},'.repeat(LIMITS.problems + 100)));
  expect(kinds).toHaveLength(LIMITS.problems + 1);
  expect(kinds.slice(-2)).toEqual(["duplicate-key", "input-limit"]);
});

test.each([";", "a;", '"a"b', "#\n", "，", "\n"])("a file full of %j gives a few errors", (junk) => {
  const kinds = kindsIn(`{"rules":{${junk === "\n" ? "'" : ""}${junk.repeat(500_000 / junk.length)}`);
  expect(new Set(kinds)).toEqual(new Set(["json-syntax"]));
  expect(kinds.length).toBeLessThanOrEqual(50);
});

test("a class of many backslashes is found to be open", () => {
  expect(parseRegex(`[${"\\".repeat(200)}`, false).problem?.message).toContain(
    "no end to this character class",
  );
});

test("the size of a file is counted in bytes", () => {
  const padded = (padding: string) => `{"rules":{}}//${padding}`;
  expect(kindsIn(padded("a".repeat(LIMITS.fileBytes - padded("").length)))).toEqual([]);
  expect(kindsIn(padded("中".repeat(LIMITS.fileBytes / 2)))).toEqual(["input-limit"]);
});
