import { expect, test } from "vitest";
import { faultsIn, fileWith, inRules, problemsIn } from "./support";

const wording = (text, dialect) => problemsIn(text, dialect).map(({ message, help }) => `${message} ${help}`);

test.each([
  fileWith("$id.length() > 1"),
  fileWith("$id.startsWith('a')"),
  fileWith("$id.matches('^a')"),
  inRules('"$a": {}, "$b": {}'),
  inRules('".read": "true && \\\n true"'),
])("only Wilddog takes %s, and Firebase's message says so", (text) => {
  expect(faultsIn(text, "wilddog")).toEqual([]);
  expect(wording(text, "firebase")).toEqual([expect.stringContaining("Wilddog")]);
});

test.each([fileWith("$id.beginsWith('a')"), fileWith("query.orderByKey", "read")])(
  "only Firebase takes %s, and Wilddog's message says so",
  (text) => {
    expect(faultsIn(text, "firebase")).toEqual([]);
    expect(wording(text, "wilddog")).toEqual([expect.stringContaining("--dialect firebase")]);
  },
);

test.each(["$id.length > 1", "$id.matches(/^a/i)", "$id % 2 === 0", "$id.matches(/^(a|)$/)"])(
  "Wilddog is lenient about %s",
  (rule) => expect(faultsIn(fileWith(rule), "wilddog")).toEqual([]),
);

test("Wilddog has no newData in .read, and no anchor within a pattern", () => {
  expect(faultsIn(fileWith("newData.exists()", "read"), "wilddog")).toEqual(["unknown-variable newData"]);
  expect(faultsIn(fileWith("$id.matches(/a$b/)"), "wilddog")).toEqual(["invalid-regex $"]);
});
