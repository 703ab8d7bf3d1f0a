import { parseRules } from "@rules-lint/language";
import { describe, expect, test } from "vitest";
import { replay } from "../../../test/support/replay";
import { allOf, findsData, placeOf, Solver, type UserKind } from "../src";

interface Setting {
  operation?: "read" | "write";
  user?: UserKind;
  isInUpdate?: boolean;
}

/** Asks whether a request to /items/$id can pass the rule. */
function canPass(expression: string, { operation = "write", user = "anyone", isInUpdate }: Setting = {}) {
  const file = parseRules(JSON.stringify({ rules: { items: { $id: { [`.${operation}`]: expression } } } }));
  expect(file.problems).toEqual([]);
  const [rule] = file.rules;
  const solver = new Solver(file);
  const request = solver.request({
    operation,
    place: placeOf(rule.node),
    user: solver.user(user),
    isInUpdate,
  });
  const answer = solver.ask({ steps: [request], claim: request.passes(rule) });
  if (answer.witness && !isInUpdate) expect(replay(file, answer.witness)).toEqual([true]);
  return answer;
}

/** Each row is a rule that no request passes, and a near one that some request does. */
const KNOWLEDGE: Record<string, [never: string, sometimes: string][]> = {
  "errors and the order of evaluation": [
    [
      "auth == null && (data.child(auth.uid).exists() || true)",
      "auth == null && (true || data.child(auth.uid).exists())",
    ],
    ["!data.exists() && !(data.val() > 1)", "data.exists() && !(data.val() > 1)"],
    ["data.isNumber() && data.val().length >= 0", "data.isString() && data.val().length >= 0"],
    ["root.parent().exists() || true", "data.parent().exists() || true"],
  ],
  paths: [
    [
      "data.exists() && !root.child('items').child($id).exists()",
      "data.exists() && !root.child('other').child($id).exists()",
    ],
    ["data.parent().hasChild($id) != data.exists()", "data.parent().hasChild('a') != data.exists()"],
    [
      "root.child('a/' + $id).exists() && !root.child('a').child($id).exists()",
      "root.child('a' + $id).exists() && !root.child('a').child($id).exists()",
    ],
    [
      "auth.uid == $id && root.hasChild($id) && !root.hasChild(auth.uid)",
      "root.hasChild($id) && !root.hasChild(auth.uid)",
    ],
    ["data.hasChild('a.b')", "data.hasChild('a/b')"],
  ],
  "users and keys": [
    ["auth != null && auth.uid == null", "auth.uid == null"],
    ["auth.uid == ''", "auth.uid == 'x'"],
    ["auth.uid.contains('.')", "auth.uid.contains('-')"],
    ["$id.length == 0", "$id.length == 1"],
    ["$id == 'a/b'", "$id == 'ab'"],
    ["auth.token.email_verified == 'yes'", "auth.token.custom == 'yes'"],
    ["auth == null && auth.token.custom == 1", "auth != null && auth.token.email == null"],
  ],
  "kinds and equality": [
    ["data.isString() && data.isNumber()", "data.isString() && newData.isNumber()"],
    [
      "data.isBoolean() && data.val() != true && data.val() != false",
      "data.val() != true && data.val() != false",
    ],
    ["data.exists() && data.val() == null", "!data.exists() && data.val() == null"],
    ["data.val() == 1 && data.val() == '1'", "data.val() == 1 && data.val() + '' == '1'"],
    ["data.hasChildren() && data.val() == data.val()", "data.val() != data.val()"],
    [
      "data.val() == $id && $id == auth.uid && data.val() != auth.uid",
      "data.val() == $id && data.val() != auth.uid",
    ],
  ],
  bounds: [
    ["data.val() > 2 && data.val() < 1", "data.val() > 1 && data.val() < 2"],
    ["data.val() > now && data.val() < now - 5", "data.val() < now && data.val() > now - 5"],
    ["$id.length > 1 && $id.length < 2", "$id.length > 1 && $id.length < 3"],
    ["$id == 'abc' && $id.length > 3", "$id.beginsWith('abc') && $id.length > 3"],
    ["$id.matches(/^[0-9]+$/) && $id == 'a'", "$id.matches(/^[0-9]+$/) && $id.length == 4"],
  ],
  "a node and its children": [
    ["data.hasChild('a') && !data.exists()", "!data.hasChild('a') && data.exists()"],
    ["data.hasChild('a') && data.isString()", "data.child('a').isString()"],
    ["data.hasChild('a/b') && !data.hasChildren(['a'])", "data.hasChildren() && !data.hasChildren(['a'])"],
  ],
  "newData and data": [
    [
      "newData.parent().parent().hasChild('a') != root.hasChild('a')",
      "newData.parent().parent().hasChild('items') != root.hasChild('items')",
    ],
    [
      "$id != 'a' && newData.parent().hasChild('a') != data.parent().hasChild('a')",
      "newData.parent().hasChild('a') != data.parent().hasChild('a')",
    ],
    ["newData.exists() && !newData.parent().exists()", "data.exists() && !newData.parent().exists()"],
  ],
};

describe.each(Object.entries(KNOWLEDGE))("it knows %s", (_, rows) => {
  test.each(rows)("%s", (never, sometimes) => {
    expect([canPass(never).verdict, canPass(sometimes).verdict]).toEqual(["no", "yes"]);
  });
});

test("in an update, newData may differ from data anywhere", () => {
  const elsewhere = "newData.parent().parent().hasChild('a') != root.hasChild('a')";
  expect(canPass(elsewhere, { isInUpdate: true }).verdict).toBe("yes");
});

test("a read has one ordering, and a write has no query", () => {
  const read = { operation: "read" } as const;
  expect(canPass("query.orderByKey && query.orderByValue", read).verdict).toBe("no");
  expect(canPass("query.limitToFirst < 1", read).verdict).toBe("no");
  expect(canPass("query.orderByChild == 'a'", read).witness?.steps[0].query).toEqual({ orderByChild: "a" });
  expect(canPass("query.orderByChild == 'a'").verdict).toBe("no");
});

test("users cannot choose their custom claims, nor a newcomer their id", () => {
  const verdicts = (rule: string) =>
    (["anyone", "member", "newcomer", "signedOut"] as const).map((user) => canPass(rule, { user }).verdict);
  expect(verdicts("auth.token.admin == true")).toEqual(["yes", "no", "no", "no"]);
  expect(verdicts("auth.uid == 'mallory'")).toEqual(["yes", "yes", "no", "no"]);
  expect(verdicts("auth == null")).toEqual(["yes", "no", "no", "yes"]);
});

test("what it cannot solve is never a no", () => {
  const [a, b] = ["data.child('a').val()", "data.child('b').val()"];
  const factors = `${a} * ${b} == 1022117 && ${a} % 1 == 0 && ${b} % 1 == 0 && ${a} > 1 && ${b} > 1`;
  expect(canPass(factors).verdict).not.toBe("no");
});

test.each([
  "data.val() == 3 && data.val() / 10 == 0.3",
  "data.val() == 49 && data.val() / 49 == 1",
  "data.val() == 0.1 && data.val() + 3 == 3.1",
])("its own rounding is no proof against %s", (rule) => {
  expect(canPass(rule).verdict).not.toBe("no");
});

test("a witness holds only what the rule needs, under readable names", () => {
  const { witness } = canPass("auth != null && auth.uid == $id && newData.hasChildren(['title'])");
  expect(witness?.data).toBeNull();
  expect(witness?.steps).toMatchObject([{ path: "/items/alice", auth: { uid: "alice" } }]);
  expect(Object.keys(witness?.steps[0].value ?? {})).toEqual(["title"]);
});

test("a preference shapes the witness, and never changes the verdict", () => {
  const ask = (read: string) => {
    const count = { ".read": read, ".validate": "newData.val() === 7" };
    const file = parseRules(JSON.stringify({ rules: { count } }));
    const rule = file.rules.filter(({ kind }) => kind === "read")[0];
    const solver = new Solver(file);
    const request = solver.request({
      operation: "read",
      place: placeOf(rule.node),
      user: solver.user("anyone"),
    });
    const claim = allOf(request.passes(rule), findsData(request));
    return solver.ask({ steps: [request], claim, prefer: [solver.conforms] });
  };
  expect(ask("true").witness?.data).toEqual({ count: 7 });
  expect(ask("data.val() === 8").witness?.data).toEqual({ count: 8 });
});
