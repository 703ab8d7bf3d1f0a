import { parseRules } from "@rules-lint/language";
import { describe, expect, test } from "vitest";
import { Input, MalformedInput, readRequest, simulate } from "../src";

const read = (request: unknown) => readRequest(new Input(request, "The request"), { now: 0 });

function run(rules: object, request: object = {}) {
  return simulate(parseRules(JSON.stringify({ rules })), read({ operation: "read", path: "/", ...request }));
}

describe("reasons", () => {
  const reasonsFor = (rule: string) =>
    run({ ".read": rule }, { data: { n: 5 }, auth: "alice" }).trace[0].reasons;

  test.each([
    ["1 < 2 && 3 < 2 && 4 < 2", ["3 < 2"]],
    ["1 < 2 && 0 < 2", ["1 < 2", "0 < 2"]],
    ["3 < 2 || 1 < 2 || 0 < 2", ["1 < 2"]],
    ["3 < 2 || (1 < 2 && 4 < 2)", ["3 < 2", "4 < 2"]],
    ["!(3 < 2 || 1 < 2)", ["1 < 2"]],
    ["!data.exists()", ["!data.exists()"]],
    ["3 < 2 ? 4 < 2 : 1 < 2", ["3 < 2", "1 < 2"]],
    ["3 < 2 || data.child(auth.token.x).child('a').exists()", ["data.child(auth.token.x)"]],
  ])("%s is decided by %j", (rule, parts) => {
    expect(reasonsFor(rule).map(({ expression }) => expression)).toEqual(parts);
  });

  test("they give the operands' values, and where in the database each was read", () => {
    expect(reasonsFor("data.child('n').val() == auth.uid")).toEqual([
      {
        expression: "data.child('n').val() == auth.uid",
        range: { start: { line: 1, column: 20 }, end: { line: 1, column: 53 } },
        result: false,
        values: [
          { expression: "data.child('n').val()", value: "5", path: "/n" },
          { expression: "auth.uid", value: '"alice"' },
        ],
      },
    ]);
  });

  test("an error names its cause", () => {
    expect(reasonsFor("root.hasChild(auth.token.x)")).toMatchObject([
      { result: "error", error: expect.stringContaining("given null"), values: [{ value: "null" }] },
    ]);
  });

  test("large values are cut short", () => {
    const data = { text: "x".repeat(5000), ...Array(5000).fill(1) };
    const { trace } = run({ ".read": "data.hasChild(data.child('text').val())" }, { data });
    expect(trace[0].reasons[0].values.map(({ value }) => value.length < 80)).toEqual([true, true]);
  });
});

describe("notes", () => {
  const owned = { $uid: { ".read": "auth.uid === $uid", ".write": "auth.uid === $uid", ".validate": true } };

  test.each([
    [owned, { auth: "alice" }, "Rules are not filters: this user may read /alice,"],
    [owned, {}, "Rules are not filters: /$uid/.read lies below /"],
    [
      { $a: { b: { ".read": "data.val() === 1" } } },
      { data: { x: { b: 0 }, y: { b: 1 } } },
      "may read /y/b,",
    ],
    [owned, { operation: "write", auth: "alice", value: { alice: 1 } }, "/$uid/.write lies below /"],
    [{ ".read": true, ...owned }, { path: "/bob" }, "/$uid/.read would be false"],
    [owned, { operation: "write", path: "/alice", auth: "alice", value: null }, "does not run on a delete"],
  ])("%j, %j: %s", (rules, request, note) => {
    expect(run(rules, request).notes).toEqual([expect.stringContaining(note)]);
  });

  test.each([
    [owned, { path: "/bob" }],
    [owned, { operation: "write", path: "/alice", auth: "alice", value: 1 }],
    [{ a: { ".read": false } }, {}],
    [{ ".read": false, a: { ".read": true } }, { path: "/a" }],
  ])("none for %j, %j", (rules, request) => expect(run(rules, request).notes).toEqual([]));
});

describe("reading a request", () => {
  const cyclic: Record<string, unknown> = {};
  cyclic.self = cyclic;

  test.each([
    [{ operation: "get" }, "operation", '"read", "write" or "update"'],
    [{ operation: "delete" }, "operation", "write the value null"],
    [{ path: undefined }, "path", "is missing"],
    [{ path: "/a#" }, "path", "not a valid key"],
    [{ atuh: null }, "atuh", 'Did you mean "auth"?'],
    [{ auth: 1 }, "auth", "an object, a uid or null"],
    [{ now: "2030-02-30" }, "now", "a date such as"],
    [{ value: 1 }, "value", "A read has no value"],
    [{ data: { a: [NaN] } }, "data.a.0", "NaN"],
    [{ data: { a: new Date(0) } }, "data.a", "a Date"],
    [{ data: cyclic }, "data.self.self", "levels deep"],
    [{ query: { limitToFirst: 0 } }, "query.limitToFirst", "above 0"],
    [{ query: { equalTo: {} } }, "query.equalTo", "a string, a number or a boolean"],
    [{ query: { orderByChild: "a", orderByKey: true } }, "query.orderByKey", "cannot have both"],
    [{ operation: "write" }, "value", "To delete, write null"],
    [{ operation: "write", value: 1, query: {} }, "query", "Only a read"],
    [{ operation: "write", value: Array(50_000).fill(1) }, "value", "limit"],
    [{ operation: "update", value: { a: 1, "a/b": 1 } }, "value", "both /a and /a/b"],
  ])("a fault is laid at its place (%#)", (request, place, cause) => {
    expect(() => read({ operation: "read", path: "/", ...request })).toThrow(
      expect.objectContaining({
        name: MalformedInput.name,
        message: expect.stringContaining(cause),
        place: expect.toSatisfy((steps) => steps.slice(0, 3).join(".") === place),
      }),
    );
  });

  test.each([
    ["2030-01-31", Date.UTC(2030, 0, 31)],
    ["2030-01-31T12:00", Date.UTC(2030, 0, 31, 12)],
    ["2030-01-31T12:00:00+02:00", Date.UTC(2030, 0, 31, 10)],
  ])("the time %s", (now, time) =>
    expect(read({ operation: "read", path: "/", now }).request.now).toBe(time),
  );
});
