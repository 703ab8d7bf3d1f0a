import { parseRules } from "@rules-lint/language";
import { describe, expect, test } from "vitest";
import { decide, Failure, type Request, RequestError } from "../src";

const NOW = 1_000_000;
const ALICE = { uid: "alice", token: { level: 3, tags: ["x"], 7: "seven" } };
const STORED = {
  text: "abc",
  count: 5,
  flag: true,
  node: { a: 1 },
  ranked: { ".value": 1, ".priority": 9 },
  ...JSON.parse('{ "__proto__": 1 }'),
};

function judge(rules: object, request: Partial<Request>, dialect?) {
  const file = parseRules(JSON.stringify({ rules }), dialect);
  expect(file.problems).toEqual([]);
  return decide(file, { operation: "read", path: "/", auth: null, now: NOW, ...request });
}

/** True, false or "error". In the rule, `@name` is short for the stored value of that name. */
function outcomeOf(rule: string, request: Partial<Request> = {}, dialect?) {
  const source = rule.replace(/@(\w+)/g, "data.child('$1').val()");
  const key = request.operation === "write" ? ".write" : ".read";
  const [step] = judge({ [key]: source }, { data: STORED, ...request }, dialect).trace;
  const outcome = step.outcomes.get(step.rule.expression);
  return outcome instanceof Failure ? "error" : outcome;
}

describe("values", () => {
  test.each([
    "auth.uid == null && auth.token.a.b != true",
    "auth.uid == @missing",
    "true || @missing > 1",
    "!(false && @missing > 1)",
    "true ? true : @missing > 1",
    "@count != '5' && @flag != 1 && @missing != false && 1 == 1.0",
    "@node != null && @node != @node",
    "'B' < 'a' && '😀' < '\\uffff' && '😀'.length == 2",
    "1 + 2 + 'a' + 1 + 2 == '3a12'",
    "'' + 1e21 == '1.0E21' && '' + 0.0001 == '1.0E-4' && '' + 1e15 == '1000000000000000' && '' + 0.5 == '0.5'",
    "-7 % 3 == -1 && 7 / 2 == 3.5",
    "!(1 / 0 > 0) && !(1 / 0 <= 0)",
    "'a.a.'.replace('.', '$&') == 'a$&a$&'",
    "'bob'.endsWith('b') && 'bob'.beginsWith('bo') && 'bob'.contains('')",
    "'aB'.toUpperCase() + 'aB'.toLowerCase() == 'ABab'",
    "!data.child('a.b').exists() && !data.child('node/../text').exists()",
    "data.child('/node//a/').val() == 1 && data.child('').hasChild('text')",
    "data.child('node/a').parent().parent().hasChild('text')",
    "@__proto__ == 1 && !data.hasChild('constructor')",
    "data.child('text').hasChildren([]) && !data.child('text').hasChildren()",
    "data.child('text').isString() && data.child('count').isNumber() && !data.child('node').isBoolean()",
    "data.hasChild('ranked/.priority') && data.child('ranked').getPriority() == 9 && data.getPriority() == null",
    "http.encodeURL('a b') == 'a%20b'",
  ])("true: %s", (rule) => expect(outcomeOf(rule)).toBe(true));

  test.each([
    "@missing > 1 || true",
    "!(@missing > 1)",
    "@missing > 1 && false",
    "@missing > 1 ? true : true",
    "@missing <= @missing",
    "@flag >= @flag",
    "@text > 1",
    "@node + '' == ''",
    "@flag + 1 == 2",
    "'a/' + auth.uid == ''",
    "@text - 1 == 0",
    "-@text == 0",
    "@count.length == 1",
    "@missing.contains('a')",
    "@text.contains(@count)",
    "data.child(auth.uid).exists()",
    "data.hasChild(@count)",
    "data.hasChildren(['text', auth.uid])",
    "root.parent().exists()",
    "auth.token[auth.uid] == null",
  ])("an error, which nothing absorbs: %s", (rule) => expect(outcomeOf(rule)).toBe("error"));

  test.each([
    ["auth.token.level > 2 && auth.token[7] == 'seven'", true],
    ["auth.token.tags[0] == 'x' && auth.token.tags[1] == null", true],
    ["auth.token.toString == null", true],
    ["auth.token.tags.length == 1", false],
    ["auth.uid.nope == null", "error"],
  ])("signed in, %s is %s", (rule, outcome) => expect(outcomeOf(rule, { auth: ALICE })).toBe(outcome));
});

describe("queries", () => {
  test.each([
    [
      undefined,
      "!query.orderByKey && query.orderByPriority && query.orderByChild == null && query.startAt == null",
    ],
    [{ limitToLast: 2 }, "query.orderByKey && query.limitToLast == 2 && query.limitToFirst == null"],
    [{ orderByValue: true }, "query.orderByValue && !query.orderByKey"],
    [
      { orderByChild: "/a/b", equalTo: 1 },
      "query.orderByChild == 'a/b' && query.startAt == 1 && query.endAt == 1",
    ],
    [{ startAt: "a", endAt: "a" }, "query.equalTo == 'a'"],
    [{ startAfter: 1, endBefore: 2 }, "query.startAt == 1 && query.endAt == null && query.endBefore == 2"],
  ])("%j", (query, rule) => expect(outcomeOf(rule, { query })).toBe(true));

  test("a limit that is not set cannot be ordered", () => {
    expect(outcomeOf("query.limitToFirst <= 10")).toBe("error");
  });

  test("a write has no query", () => {
    expect(
      outcomeOf("!query.orderByKey && query.limitToFirst == null", { operation: "write", value: 1 }),
    ).toBe(true);
  });
});

describe("patterns", () => {
  const matches = (pattern: string, text: string, dialect?) =>
    outcomeOf(`data.val().matches(${pattern})`, { data: text }, dialect);

  test.each([
    ["/b/", "abc", "ac"],
    ["/red|tan/", "tank", "satan"],
    ["/red|tan/", "hired", "redo"],
    ["/^a|b$/", "b", "ab"],
    ["/^a$/", "a", "a\n"],
    ["/^.$/", "\n", ""],
    ["/^é$/i", "É", "e"],
    ["/^k$/i", "K", "\u212a"],
    ["/^[^a]$/i", "b", "A"],
    ["/^\\d\\w$/", "1_", "1é"],
    ["/^\\s\\S$/", "\va", "\u00a0a"],
    ["/^\\W$/", "ab", "a"],
    ["/^\\n\\b\\1$/", "nb1", "\n"],
    ["/^(?!a)b$/", "?!ab", "b"],
    ["/^a+?$/", "", "b"],
    ["/^a{2}{3}$/", "aaaaaa", "aa"],
    ["/^a{1,2}b{2,}$/", "aabbb", "aaabb"],
    ["/^(|a)$/", "|a", "a"],
  ])("%s matches %j but not %j", (pattern, hit, miss) => {
    expect([matches(pattern, hit), matches(pattern, miss)]).toEqual([true, false]);
  });

  test("nested repeats do not backtrack", () => {
    expect(matches("/^(a+)+$/", `${"a".repeat(10_000)}b`)).toBe(false);
  });

  test("in Wilddog, a dot stops at a line break and the pattern may be a string", () => {
    expect([matches("/^.$/", "\n", "wilddog"), matches("'^a.$'", "ab", "wilddog")]).toEqual([false, true]);
  });
});

test.each(["'aa'.replace('a', 'b') == 'ba'", "@text.length() == 3 && @text.startsWith('a')", "'4' % 2 == 0"])(
  "in Wilddog, %s",
  (rule) => expect(outcomeOf(rule, {}, "wilddog")).toBe(true),
);

describe("which rules run", () => {
  const write = (rules: object, path: string, value, data = null) =>
    judge(rules, { operation: "write", path, value, data });
  const update = (rules: object, value, data = null) =>
    judge(rules, { operation: "update", value, data }).allowed;
  const ranAt = ({ trace }) => trace.map(({ rule, location }) => `${rule.kind} /${location.join("/")}`);

  test("without a grant, nothing is allowed", () => {
    expect(judge({}, {}).allowed).toBe(false);
    expect(write({ ".validate": true }, "/", 1)).toMatchObject({ allowed: false, trace: [] });
  });

  test("a rule that fails leaves a deeper one free to grant, but a failing .validate denies", () => {
    const failing = "data.val() > 1";
    expect(judge({ ".read": failing, a: { ".read": true } }, { path: "/a" }).allowed).toBe(true);
    expect(write({ ".write": true, ".validate": failing }, "/", 1).allowed).toBe(false);
  });

  test("a named key hides the wildcard, and the inner of two wildcards with one name wins", () => {
    const rules = { $k: { ".read": "$k == 'b'", $k: { ".read": "$k == 'inner'" } }, a: {} };
    const allowed = ["/a", "/a/inner", "/b", "/c/inner", "/inner/c"].map(
      (path) => judge(rules, { path }).allowed,
    );
    expect(allowed).toEqual([false, false, true, true, false]);
  });

  const validated = { ".validate": true };
  const everywhere = {
    ".write": true,
    ...validated,
    $a: { ...validated, $b: { ...validated, $c: validated } },
  };

  test(".validate runs on the ancestors, the target and what the write carries, but not on siblings", () => {
    const decision = write(
      everywhere,
      "/a/b",
      { c: 1, gone: null },
      { a: { b: { c: 1, old: 1 }, sibling: 1 } },
    );
    expect(ranAt(decision)).toEqual([
      "write /",
      "validate /",
      "validate /a",
      "validate /a/b",
      "validate /a/b/c",
    ]);
  });

  test.each([null, {}, { c: null }])(".validate skips what writing %j leaves empty", (value) => {
    expect(ranAt(write(everywhere, "/a/b", value, { a: { b: 1 }, z: 1 }))).toEqual(["write /", "validate /"]);
  });

  test("an update needs a grant for each path, and sees them all applied", () => {
    const rules = {
      a: { ".write": "newData.parent().hasChild('b') && !root.hasChild('b')" },
      b: { ".write": true },
    };
    const updates = [{ a: 1, b: 1 }, { a: 1 }, { b: 1, c: 1 }, {}];
    expect(updates.map((value) => update(rules, value))).toEqual([true, false, false, true]);
  });

  test.each([
    [{ a: { ".sv": "timestamp" } }, null, "newData.child('a').val() == now"],
    [{ a: { ".sv": { increment: 2 } } }, { a: 3 }, "newData.child('a').val() == 5"],
    [{ a: { ".sv": { increment: 2 } } }, { a: "x" }, "newData.child('a').val() == 2"],
    [{ a: ["x", null, "z"] }, null, "newData.child('a/2').val() == 'z' && !newData.hasChild('a/1')"],
    [{ "a/b": 1 }, { a: "leaf" }, "newData.child('a').hasChildren(['b'])"],
    [{ "a/b": null }, { a: "leaf" }, "newData.child('a').val() == 'leaf'"],
    [{ "a/b": null, "a/c": 1 }, { a: { b: 1, ".priority": 2 } }, "newData.child('a').getPriority() == 2"],
    [
      { "a/.priority": 2 },
      { a: 1 },
      "newData.child('a').getPriority() == 2 && newData.child('a').val() == 1",
    ],
    [{ "a/.priority": 2 }, null, "!newData.exists()"],
  ])("after the update %j of %j, %s", (value, data, rule) => {
    expect(update({ ".write": rule }, value, data)).toBe(true);
  });

  test.each<Partial<Request>>([
    { path: "/a.b" },
    { data: { a$: 1 } },
    { operation: "write", value: { ".sv": "date" } },
    { operation: "write", value: { ".value": 1, ".priority": true } },
    { operation: "update", value: 1 },
    { operation: "update", value: { a: 1, "a-b": 1, "a/b": 1 } },
  ])("no client could send %j", (request) => expect(() => judge({}, request)).toThrow(RequestError));
});
