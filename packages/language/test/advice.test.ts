import { describe, expect, test } from "vitest";
import { faultsIn, fileWith, inRules, problemsIn, repaired } from "./support";

function onlyProblem(text: string) {
  const problems = problemsIn(text);
  expect(problems).toHaveLength(1);
  return problems[0];
}

/** The first repair gives exactly the mended text, and every repair gives a file that loads. */
function expectRepair(text: string, mended: string, safety: string) {
  const { repairs } = onlyProblem(text);
  expect([repaired(text, repairs[0]), repairs[0].safe]).toEqual([mended, safety === "safe"]);
  for (const repair of repairs) expect(faultsIn(repaired(text, repair))).toEqual([]);
}

describe("repairs", () => {
  test.each([
    ["$id.includes('a')", "$id.contains('a')", "safe"],
    ["$id.startsWith('a')", "$id.beginsWith('a')", "safe"],
    ["data.haschild('a')", "data.hasChild('a')", "safe"],
    ["$id.length() > 1", "$id.length > 1", "safe"],
    ["auth.uid() == $id", "auth.uid == $id", "safe"],
    ["data.hasChildren('a', 'b')", "data.hasChildren(['a', 'b'])", "safe"],
    ["auth.token.roles.includes('a')", "auth.token.roles.contains('a')", "unsafe"],
    ["data.includes($id)", "data.hasChild($id)", "unsafe"],
    ["auth.uid = $id", "auth.uid === $id", "unsafe"],
    ["now =< 1", "now <= 1", "unsafe"],
    ["now ==== 1", "now === 1", "unsafe"],
    ["data.val() ! = 1", "data.val() !== 1", "unsafe"],
    ["true AND true", "true && true", "unsafe"],
    ["(true", "(true)", "unsafe"],
    ["auth.uid == ${id}", "auth.uid == $id", "unsafe"],
    ["auth.uid == id", "auth.uid == $id", "unsafe"],
    ["user.uid == $id", "auth.uid == $id", "unsafe"],
    ["parent.exists()", "data.parent().exists()", "unsafe"],
    ["hasChild('a')", "data.hasChild('a')", "unsafe"],
    ["data.parent.exists()", "data.parent().exists()", "unsafe"],
    ["data.child['a'].exists()", "data.child('a').exists()", "unsafe"],
    ["data.owner == $id", "data.child('owner').val() == $id", "unsafe"],
    ["data.val().owner == $id", "data.child('owner').val() == $id", "unsafe"],
    ["root.$id.exists()", "root.child($id).exists()", "unsafe"],
    ["data.value == 1", "data.val() == 1", "unsafe"],
    ["data.val().exists()", "data.exists()", "unsafe"],
    ["!newData", "!newData.exists()", "unsafe"],
    ["data == 1", "data.val() == 1", "unsafe"],
    ["auth && true", "auth !== null && true", "unsafe"],
    ["!auth.token.banned", "auth.token.banned !== true", "unsafe"],
    ["data.hasChildren(['a' 'b'])", "data.hasChildren(['a', 'b'])", "unsafe"],
    ["$id.matches('a/b')", String.raw`$id.matches(/a\/b/)`, "unsafe"],
    ["$id.matches(/a/gi)", "$id.matches(/a/i)", "unsafe"],
    ["$id.matches(/(a|)b/)", "$id.matches(/(a)?b/)", "unsafe"],
  ])("%s becomes %s (%s)", (rule, mended, safety) => expectRepair(fileWith(rule), fileWith(mended), safety));

  test.each([
    ['"a": {} "b": {}', '"a": {}, "b": {}', "safe"],
    ['"a" {}', '"a": {}', "safe"],
    ['"a:" {}', '"a": {}', "safe"],
    ['".read"=true', '".read":true', "safe"],
    ["a: {}", '"a": {}', "safe"],
    ["“a”: {}", '"a": {}', "safe"],
    ['"a": {}，"b": {}', '"a": {},"b": {}', "safe"],
    ['".read": FALSE', '".read": false', "safe"],
    ['"read": false', '".read": false', "safe"],
    ['".read": "true && \\\ntrue"', '".read": "true && \ntrue"', "safe"],
    ['".read": "auth.uid == "a""', String.raw`".read": "auth.uid == \"a\""`, "safe"],
    [
      String.raw`".read": "auth.uid.matches(/\d\./)"`,
      String.raw`".read": "auth.uid.matches(/\\d\\./)"`,
      "safe",
    ],
    ['".raed": false', '".read": false', "unsafe"],
    ['"a": {}; "b": {}', '"a": {}, "b": {}', "unsafe"],
    ["\".read\": auth.uid == 'a'", '".read": "auth.uid == \'a\'"', "unsafe"],
    ['".indexOn": "a.b"', '".indexOn": "a/b"', "unsafe"],
  ])("%s becomes %s (%s)", (members, mended, safety) =>
    expectRepair(inRules(members), inRules(mended), safety),
  );
});

describe("the help says what to write instead", () => {
  test.each([
    ["data.numChildren() < 5", "cannot count"],
    ["data.size < 5", ".val().length"],
    ["data.val().size() < 5", "data.val().length"],
    ["data.key == auth.uid", "$wildcard"],
    ["root.orderByChild('a').exists()", "hasChild(auth.uid)"],
    ["root.get('a').exists()", "child('a/b')"],
    ["data.hasOwnProperty('a')", "hasChild()"],
    ["data.hasChild(['a', 'b'])", "hasChildren(['a', 'b'])"],
    ["data.hasChildren['a', 'b']", "hasChildren(['a', 'b'])"],
    ["!newData", "!newData.exists()"],
    ["!auth.uid == null", "applies before the comparison"],
    ["auth.isAuthenticated()", "auth !== null"],
    ["query.equalTo(auth.uid)", "query.equalTo === auth.uid"],
    ["root.child(users).exists()", "'users'"],
    ["newData.val() == ServerValue.TIMESTAMP", "=== now"],
    ["request.auth != null", "request.auth is auth"],
    ["allow read: if true", "only the condition"],
    ["$id.matches(/^https://a/)", "[/]"],
    ["0 < now < 5", "a < b && b < c"],
    ["now < 1_000", "underscores"],
  ])("%s: %s", (rule, advice) => expect(onlyProblem(fileWith(rule)).help).toContain(advice));

  test.each([
    [inRules('"{uid}": { ".read": "auth.uid == uid" }'), "Write $uid, both as the key"],
    [inRules('"uid": { ".read": "auth.uid == $uid" }'), "Write $uid, both as the key"],
    [inRules('"users/{uid}": {}'), '"users": { "$uid": { … } }'],
    [inRules('".users": {}'), 'write "users"'],
    [inRules('"$other": false'), '{ ".validate": false }'],
    [inRules('".read, .write": true'), "a member each"],
    [inRules('".read": "true" &&\n"true"'), "cannot join strings"],
    ['{ "database": { "rules": "access.json" } }', "firebase.json"],
    ['{ "chat": { "rules": {} } }', 'not inside "chat"'],
  ])("%j: %s", (text, advice) => expect(onlyProblem(text).help).toContain(advice));
});
