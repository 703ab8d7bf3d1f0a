import { lint } from "@rules-lint/linter";
import { expect, test } from "vitest";
import { mismatches, parseFixture } from "./support/fixture";

function faultsOf(annotation: string) {
  const fixture = parseFixture(
    ['{ "rules": { ".read": "auth != null &&', "    nope", annotation, '" } }'].join("\n"),
  );
  return mismatches(fixture, lint(fixture.text)).map((fault) => fault.split(":")[0]);
}

test.each([
  "//  ^^^^ unknown-variable",
  "//  ^^^^ error unknown-variable: called nope",
  "// @ unknown-variable",
])("a fixture passes with %s", (annotation) => expect(faultsOf(annotation)).toEqual([]));

test.each([
  "//  ^^^ unknown-variable",
  "//   ^^^^ unknown-variable",
  "//  ^^^^ unknown-member",
  "//  ^^^^ warning unknown-variable",
  "//  ^^^^ unknown-variable: other words",
])("a fixture fails with %s", (annotation) =>
  expect(faultsOf(annotation)).toEqual(["missing", "unexpected"]),
);

test("a finding that is not marked fails a fixture", () => {
  expect(faultsOf("")).toEqual(["unexpected"]);
});

test("a malformed expectation is not taken for a comment", () => {
  expect(() => faultsOf("//  ^^^^")).toThrow("malformed");
});
