import { describe, expect, test } from "vitest";
import { parseRules } from "../src";
import { faultsIn, inRules, kindsIn, problemsIn } from "./support";

describe("text", () => {
  test.each([
    '// before\n{ /* within */ "rules": {} // beside\n}\n/* after */',
    '{"rules":{"a":{}}}',
    '{"rules":{".read":"true &&\n\ttrue &&\r\ntrue"}}',
    '{"rules":{".read":true,".indexOn":["a",],},}',
    String.raw`{"rules":{".read":"auth.uid == \"\u0041\\n\"\n"}}`,
    '\ufeff{"rules":{}}',
  ])("loads: %j", (text) => expect(faultsIn(text)).toEqual([]));

  test.each([
    "",
    "// only a comment",
    '{"rules":{}} /',
    '{"rules":{}} /* open',
    '{"rules":{}} more',
    '{"rules":{".read":"true && \\\ntrue"}}',
    String.raw`{"rules":{".read":"auth.uid.matches(/a\.b/)"}}`,
    '{"rules":{".read":true,,}}',
    '{"rules":{,}}',
    '{"rules":{".read":true ".write":true}}',
    "{'rules':{}}",
    '{"rules":{".read":True}}',
    '{"rules":{".read":}}',
  ])("is one syntax error: %j", (text) => expect(kindsIn(text)).toEqual(["json-syntax"]));

  test.each([
    "[]",
    '"rules"',
    "1",
    "true",
    "null",
    "{}",
    '{"rules":[]}',
    '{"//":"x","rules":{}}',
    '{"rules":{},"rules":{}}',
    '{"rules":{},"a":{}}',
  ])("has the wrong shape: %s", (text) => expect(kindsIn(text)).toEqual(["invalid-structure"]));

  test.each([
    ["rules_version = '2';\nservice cloud.firestore {\n}", "Firestore"],
    ["path /a {\n  read() { true }\n}", "Bolt"],
    ['{\n<<<<<<< HEAD\n"rules": {}\n=======\n"rules": {}\n>>>>>>> topic\n}', "merge conflict"],
    ['```json\n{ "rules": {} }\n```', "Markdown"],
    ["\x89PNG\r\n\x1a\n\0\0", "binary"],
  ])("names what a foreign file is: %j", (text, name) => {
    expect(problemsIn(text).map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
  });
});

describe("keys and values", () => {
  test.each([
    '"a-b": {}, "a b": {}, "键": {}, "$键": {}, "__proto__": {}, "constructor": {}',
    '"$a-b": {}',
    '"$a": { "$a": { ".read": "$a == auth.uid" } }',
    '".read": true, ".write": false, ".validate": "true"',
    ...[
      "a",
      ".value",
      ".key",
      ".priority",
      "a/b",
      "a//b",
      "/a",
      "a/",
      "/",
      "",
      "a/.priority",
      "a b",
      "键",
    ].map((index) => `".indexOn": "${index}"`),
  ])("loads: %s", (members) => expect(faultsIn(inRules(members))).toEqual([]));

  test.each([
    [String.raw`"a": {}, "\u0061": {}`, String.raw`duplicate-key "\u0061"`],
    ['"__proto__": {}, "__proto__": {}', 'duplicate-key "__proto__"'],
    ['".write": true, ".write": true', 'duplicate-key ".write"'],
    ['".indexOn": "a", ".indexOn": "b"', 'duplicate-key ".indexOn"'],
    ['"$a": {}, "$a": {}', 'duplicate-key "$a"'],
    ['"$a": {}, "$b": {}', 'multiple-wildcards "$b"'],
    ['"a": true', 'invalid-structure "a"'],
    ['".note": "x"', 'invalid-structure ".note"'],
    ['".extra": {}', 'invalid-structure ".extra"'],
    ['"_comment": "x"', 'invalid-structure "_comment"'],
    ['".read": 1', "invalid-structure 1"],
    ['".read": null', "invalid-structure null"],
    ['".read": {}', "invalid-structure {"],
    ['".read": []', "invalid-structure ["],
    ['"$a-b": { ".read": "$a == \'\'" }', "unknown-variable $a"],
    ['"a": { "$x": {} }, "b": { ".read": "$x == \'\'" }', "unknown-variable $x"],
    ...["a#", "a.b", "a/b", "a$", "$", "a[", "a]", "a\\n", "a\\u007f", ""].map((key) => [
      `"${key}": {}`,
      `invalid-key "${key}"`,
    ]),
    ...[
      '"a.b"',
      '"$a"',
      '"a#"',
      '"a/$b"',
      '"a/.value"',
      '"/.value"',
      '"a/.key"',
      '".priority/a"',
      '".a"',
      "1",
      "{}",
      "[]",
    ].map((index) => [`".indexOn": ${index}`, `invalid-index ${index}`]),
    ['".indexOn": ["a", 2]', "invalid-index 2"],
  ])("refuses %s", (members, fault) => expect(faultsIn(inRules(members))).toEqual([fault]));
});

describe("recovery", () => {
  const later = '"z": { ".read": "nope" }';

  test.each([
    '"a": { ".read": true } ',
    '"a" { ".read": true },',
    '"a": { ".read" = true },',
    '"a": { ".read"=true },',
    '"a": { .read: true },',
    "\"a\": { '.read': true },",
    '"a": { “.read”: true },',
    '"a": { ".read"：true },',
    '"a": { ".read": true; ".write": true },',
    '"a": { ".read": true; },',
    '"a": { ".read": auth.uid == \'a\' },',
    '"a": { ".read": "auth.uid == "a"" },',
    '"a": { ".read": "true" + " && true" },',
    '"a": { ".read": },',
    '"a": { ".indexOn": ["b" },',
    '"a": { ... },',
    '"a": {\n".read": "auth != null,\n".write": true },',
    "# a comment",
  ])("one slip gives one finding, and hides none after it: %s", (slip) => {
    expect(kindsIn(inRules(`${slip}\n${later}`))).toEqual(["json-syntax", "unknown-variable"]);
  });

  test("a missing brace is one finding, though it moves a wildcard out of scope", () => {
    const text = inRules(
      '  "$a": {\n    "$b": {\n      ".read": true\n  },\n  "$c": { ".read": "$a == $c" }',
    );
    expect(kindsIn(text)).toEqual(["json-syntax"]);
    expect(parseRules(text).isNestingSure).toBe(false);
  });

  test("a part of a rule is underlined in the file, across escapes and line breaks", () => {
    const text = inRules(String.raw`".read": "\"\u4e2d😀\\\\\" ==${"\r\n\t"} n\u006fpe"`);
    expect(faultsIn(text)).toEqual([String.raw`unknown-variable n\u006fpe`]);
  });
});
