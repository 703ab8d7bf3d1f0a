import { expect, test } from "vitest";
import { isWithinOneEdit } from "../src";

test.each([
  ["owner", "owner", true],
  ["owner", "ownr", true],
  ["owner", "owners", true],
  ["owner", "wner", true],
  ["owner", "ownar", true],
  ["owner", "onwer", true],
  ["owner", "ownre", true],
  ["", "a", true],
  ["owner", "own", false],
  ["owner", "onwar", false],
  ["owner", "wnerr", false],
  ["owner", "onwers", false],
])("%j and %j are within one edit: %s", (a, b, expected) => {
  expect([isWithinOneEdit(a, b), isWithinOneEdit(b, a)]).toEqual([expected, expected]);
});
