import { describe, expect, test } from "vitest";
import { load } from "../../../test/support/load";
import { replay } from "../../../test/support/replay";
import { diff } from "../src";
import { PAIRS } from "./diff-pairs";

/** The verdict, once each change has been seen to have a witness that replays. */
function verdictOf(before: object, after: object) {
  const [oldFile, newFile] = [load(before), load(after)];
  const { verdict, changes } = diff(oldFile, newFile);
  for (const { direction, witness } of changes) {
    const isAllowed = direction === "wider";
    expect(witness?.steps.map(({ allowed }) => allowed)).toEqual([isAllowed]);
    expect([replay(oldFile, witness), replay(newFile, witness)]).toEqual([[!isAllowed], [isAllowed]]);
  }
  return verdict;
}

describe.each([
  ["equivalent", "equivalent"],
  ["wider", "narrower"],
  ["mixed", "mixed"],
])("%s, and %s in reverse", (forward, backward) => {
  test.each<[string, object, object]>(PAIRS[forward])("%s", (_, before, after) => {
    expect([verdictOf(before, after), verdictOf(after, before)]).toEqual([forward, backward]);
  });
});

test("a change names its rule and both texts, and the wider ones come first", () => {
  const before = { a: { ".write": true }, b: { $id: { ".read": "$id == auth.uid" } } };
  const after = { a: { ".write": true, ".validate": "newData.isString()" }, b: { $key: { ".read": true } } };
  expect(diff(load(before), load(after)).changes).toMatchObject([
    {
      direction: "wider",
      operation: "read",
      path: "/b/$key",
      rule: ".read",
      old: "$id == auth.uid",
      new: "true",
    },
    {
      direction: "narrower",
      operation: "write",
      path: "/a",
      rule: ".validate",
      old: null,
      new: "newData.isString()",
    },
  ]);
});

test("a read is shown even if what it finds would fail a .validate", () => {
  expect(
    verdictOf({ a: { ".validate": false } }, { a: { ".validate": false, ".read": "data.exists()" } }),
  ).toBe("wider");
});

test("what is neither shown nor ruled out is unknown, even beside a proved narrowing", () => {
  const cube = (key: string) => Array(3).fill(`data.child('${key}').val()`).join(" * ");
  const isWhole = (key: string) => `data.child('${key}').val() % 1 == 0 && data.child('${key}').val() > 0`;
  const fermat = [..."xyz"]
    .map(isWhole)
    .concat(`${cube("x")} + ${cube("y")} == ${cube("z")}`)
    .join(" && ");
  expect(diff(load({ b: { ".read": true } }), load({ a: { ".read": fermat } }))).toMatchObject({
    verdict: "unknown",
    changes: [{ direction: "unknown", undecided: "wider", path: "/a" }, { direction: "narrower" }],
  });
});

test("unchanged rules ask nothing of the solver, so one that it cannot decide is no obstacle", () => {
  const hard = (name: string) => ({
    [name]: { ".read": `${name}.replace(auth.uid, ${name}) > data.val() * now + ''` },
  });
  expect(diff(load(hard("$a")), load(hard("$b")))).toEqual({ verdict: "equivalent", changes: [] });
});
