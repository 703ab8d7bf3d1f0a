import { expect, test } from "vitest";
import { LIMITS } from "../src";
import { fileWith, kindsIn } from "./support";

const nestedKeys = (levels: number) =>
  `{"rules":${'{"a":'.repeat(levels)}{".read":true,".indexOn":["a"]}${"}".repeat(levels)}}`;
const nested = (open: string, close: string) => (levels: number) =>
  fileWith(`${open.repeat(levels)}true${close.repeat(levels)}`);

test.each([
  ["keys", 128, nestedKeys],
  ["negations", 100, nested("!", "")],
  ["conditionals", 100, nested("true ? true : ", "")],
])("%s may nest %i deep, and more is past the limit", (_, limit, build) => {
  expect(kindsIn(build(limit))).toEqual([]);
  expect(kindsIn(build(limit + 1))).toEqual(["input-limit"]);
  expect(kindsIn(build(50_000))).toEqual(["input-limit"]);
});

test("parentheses may nest 100 deep", () => {
  expect(kindsIn(nested("(", ")")(100))).toEqual([]);
});

test.each([101, 50_000])("%i nested parentheses are past the limit", (levels) => {
  expect(kindsIn(nested("(", ")")(levels))).toEqual(["input-limit"]);
});

test("deeply nested groups in a pattern are past the limit", () => {
  expect(kindsIn(fileWith(`$id.matches(/${"(".repeat(5000)}a${")".repeat(5000)}/)`))).toEqual([
    "input-limit",
  ]);
});

test.each([
  ["alternatives", Array(2000).fill("now > 1").join(" || ")],
  ["terms", `${Array(2000).fill("1").join(" + ")} > 0`],
  ["calls", `root${".child('a')".repeat(2000)}.exists()`],
])("a chain of 2,000 %s is not nesting", (_, rule) => expect(kindsIn(fileWith(rule))).toEqual([]));

test("the size of a file is counted in bytes", () => {
  const padded = (padding: string) => `{"rules":{}}//${padding}`;
  expect(kindsIn(padded("a".repeat(LIMITS.fileBytes - padded("").length)))).toEqual([]);
  expect(kindsIn(padded("中".repeat(LIMITS.fileBytes / 2)))).toEqual(["input-limit"]);
});
