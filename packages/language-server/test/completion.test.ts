import { parseRules } from "@rules-lint/language";
import { describe, expect, test } from "vitest";
import { complete } from "../src/features/completion";
import { apply, CAPABLE, open, rules } from "./support/editor";

function labels(marked: string, options = {}) {
  const { document, offset } = open(marked, options);
  return complete(document, offset, CAPABLE).map(({ label }) => label);
}

/** The text once the item has been accepted. By default the client takes no snippets. */
function accept(marked: string, label: string, client = {}) {
  const { document, offset } = open(marked);
  const item = complete(document, offset, client).find((candidate) => candidate.label === label);
  expect(item, `no item called ${label}`).toBeDefined();
  return apply(document.text, [item.textEdit, ...(item.additionalTextEdits ?? [])]);
}

const read = (source: string) => rules(`".read": "${source}"`);

describe("keys", () => {
  test("offers those that the node lacks", () => {
    expect(labels(rules('".read": true, "‸", "$id": {}, ".indexOn": "a"'))).toEqual([
      ".write",
      ".validate",
      "create only",
    ]);
  });

  test.each([
    ["‸", '".write": ""'],
    ['"‸"', '".write": ""'],
    ['".wr‸"', '".write": ""'],
    [".wr‸", '".write": ""'],
    ['".wr‸', '".write": ""'],
    ['".re‸ad": true', '".write": true'],
    ['"‸"\n".read": true', '".write": "",\n".read": true'],
    ['".w‸\n".read": true', '".write": "",\n".read": true'],
    ['".read": true // 读\n"‸"', '".read": true, // 读\n".write": ""'],
    ['".indexOn": ["a"],\n‸', '".indexOn": ["a"],\n".write": ""'],
  ])("completes %j", (before, after) => {
    expect(accept(rules(before), ".write")).toBe(rules(after));
  });

  test("works in objects that are still open", () => {
    expect(accept('{ "rules": { "a": {\n  "‸', ".read")).toBe('{ "rules": { "a": {\n  ".read": ""');
  });

  test("offers the fields that the rules mention and do not declare", () => {
    const text = rules(`".validate": "newData.hasChildren(['name', 'age'])", "name": {}, "‸"`);
    expect(labels(text)).toContain("age");
    expect(labels(text)).not.toContain("name");
  });

  test("starts an empty file, and offers only rules at the top", () => {
    expect(parseRules(accept("‸", "rules")).problems).toEqual([]);
    expect(labels("{ ‸ }")).toEqual(["rules"]);
    expect(labels('{ "rules": {}, ‸ }')).toEqual([]);
  });

  test("gives the typed quote to the editor's filter", () => {
    const { document, offset } = open(rules('".r‸"'));
    expect(complete(document, offset, CAPABLE)[0].filterText).toBe('".read"');
  });

  test.each(['".read": "true"‸', "// ‸\n", "/* ‸ */", '".read" ‸', '"a": ‸'])(
    "is silent in %j",
    (members) => {
      expect(labels(rules(members))).toEqual([]);
    },
  );
});

describe("variables", () => {
  const variables = (text: string, options?: object) =>
    labels(text, options).filter((label) => !/ |true|false|null/.test(label));

  test("depend on the kind of rule and the dialect", () => {
    expect(variables(read("‸"))).toEqual(["auth", "data", "root", "now", "query"]);
    expect(variables(rules('".write": "true && ‸"'))).toEqual(["auth", "data", "newData", "root", "now"]);
    expect(variables(read("‸"), { dialect: "wilddog" })).not.toContain("query");
  });

  test("include the wildcards in scope that a rule can spell", () => {
    const text = rules(
      '"a": { "$no": {} }, "$房间": { "$a-b": { "$uid": { ".read": "$‸", "$below": {} } } }',
    );
    expect(variables(text).filter((label) => label.startsWith("$"))).toEqual(["$uid", "$房间"]);
    expect(accept(text, "$房间")).toContain('".read": "$房间"');
  });

  test("follow a second wildcard, which the tree leaves out", () => {
    const found = labels(rules('"$a": {}, "$b": { ".read": "‸" }'), { dialect: "wilddog" });
    expect(found.filter((label) => label.startsWith("$"))).toEqual(["$b"]);
  });

  test.each([
    "auth ‸",
    "data.exists()‸",
    "'a'‸",
    "1.‸",
    "'au‸'",
    "$a.matches(/‸/)",
    "true // ‸",
    "/* ‸ */ true",
  ])("are not offered in %j", (source) => expect(labels(read(source))).toEqual([]));
});

describe("members", () => {
  test.each([
    ["data.‸", "hasChildren", "length"],
    ["root.child('a' + (1)).parent().‸", "val", "contains"],
    ["data.val().‸", "beginsWith", "val"],
    ["'a'.‸", "length", "val"],
    ["(now > 1 ? data : root).‸", "child", "length"],
    ["!(data.child(auth.uid.‸", "toLowerCase", "uid"],
    ["query.‸", "limitToFirst", "endBefore"],
    ["auth.‸", "provider", "length"],
    ["auth.token.‸", "email_verified", "contains"],
    ["auth['token'].firebase.‸", "sign_in_provider", "email"],
    ["data /* 😀 */\r\n  .‸", "exists", "auth"],
  ])("of %j have %s and not %s", (source, wanted, unwanted) => {
    expect(labels(read(source))).toContain(wanted);
    expect(labels(read(source))).not.toContain(unwanted);
  });

  test.each(["now.‸", "data.exists().‸", "nobody.‸", "newData.‸", "auth.token.exp.‸", ".‸"])(
    "%j has none",
    (source) => expect(labels(read(source))).toEqual([]),
  );

  test("follow the dialect", () => {
    const found = labels(read("auth.uid.‸"), { dialect: "wilddog" });
    expect([found.includes("startsWith"), found.includes("beginsWith")]).toEqual([true, false]);
  });

  test.each([
    ["data.ex‸", "exists", "data.exists()"],
    ["data.is‸Number() && true", "isString", "data.isString() && true"],
    ["auth.uid.‸ > 1", "length", "auth.uid.length > 1"],
    ['\\"\\u4e2d😀\\" == data.v‸', "val", '\\"\\u4e2d😀\\" == data.val()'],
  ])("completes %j", (before, label, after) => {
    expect(accept(read(before), label)).toBe(read(after));
  });

  test("leaves the cursor where the argument goes", () => {
    expect(accept(read("data.‸"), "child", CAPABLE)).toBe(read("data.child(${0})"));
  });

  test.each([
    '{ "rules": { ".read": "data.‸',
    '{ "rules": { ".read": "true &&\n   data.‸',
    '{ "rules": {\n ".read": "data.‸\n ".write": true } }',
    '{ "rules": { "a": {\n ".read": "data.‸\n },\n "b": {} } }',
    '{ "rules": { ".write": "true\n ".read": "data.‸" } }',
  ])("works where a quote is missing: %j", (text) => {
    expect(accept(text, "exists")).toBe(text.replace("‸", "exists()"));
  });
});

describe("claims", () => {
  const text = (source: string) =>
    rules(`".write": "auth.token.admin === true && auth.token.org.id.length > 0 &&
      auth.token['x-it\\\\'s'] == 1 && auth.token.team.contains('a')", ".read": "${source}"`);

  test("include those that the file uses, but not the one being typed", () => {
    const found = labels(text("auth.token.mine == 1 && auth.token.ad‸"));
    expect(found.slice(0, 6)).toEqual(["mine", "admin", "org", "x-it's", "team", "email"]);
    expect(labels(text("auth.token.org.‸"))[0]).toBe("id");
  });

  test("go in brackets when they are no name", () => {
    expect(accept(text("auth.token.‸"), "x-it's")).toBe(text("auth.token['x-it\\\\'s']"));
  });

  test.each([
    ["auth.provider == '‸'", "google", "auth.provider == 'google'"],
    ["auth.provider !== 'an‸", "anonymous", "auth.provider !== 'anonymous'"],
    ["auth.provider == ‸", "phone", "auth.provider == 'phone'"],
    ["'‸' === auth.provider", "github", "'github' === auth.provider"],
    [
      "auth.token.firebase.sign_in_provider == '‸'",
      "google.com",
      "auth.token.firebase.sign_in_provider == 'google.com'",
    ],
  ])("completes the provider in %j", (before, label, after) => {
    expect(accept(read(before), label)).toBe(read(after));
  });

  test("providers follow the dialect", () => {
    expect(labels(read("auth.provider == '‸'"), { dialect: "wilddog" })).toContain("weixin");
  });
});

describe("child keys", () => {
  const text = (source: string) =>
    rules(`"users": { "$uid": { "name": {}, "it's \\"x\\"": {}, "home": { "city": {} }, ".write": "${source}" } },
      "rooms": { "$id": { ".validate": "newData.hasChildren(['title'])" } }`);
  const FIELDS = ["name", 'it\'s "x"', "home"];

  test.each([
    ["root.child('‸')", ["users", "rooms"]],
    ["newData.child('na‸')", FIELDS],
    ["data.hasChild('home/‸", ["city"]],
    ["data.child('ho‸me/city')", FIELDS],
    ["data.parent().parent().child('‸", ["users", "rooms"]],
    ["root.child('users').child(auth.uid).child('‸')", FIELDS],
    ["root.child('users/' + auth.uid + '/‸')", FIELDS],
    ["root.child('rooms/lobby/‸')", ["title"]],
    ["newData.hasChildren(['name', '‸', 'home'])", ['it\'s "x"']],
    ["data.child('home').hasChildren(['‸", ["city"]],
    ["root.child(data.child('‸').val())", FIELDS],
    ["root.child($uid + '‸')", []],
    ["root.child('nowhere/‸')", []],
    ["data.val().contains('‸')", []],
    ["data.child('name') == '‸'", []],
  ])("in %j", (source, wanted) => {
    expect(labels(text(source))).toEqual(wanted);
  });

  test.each([
    ["data.child('na‸x')", "name", "data.child('name')"],
    ["data.child('n‸/city')", "home", "data.child('home/city')"],
    ["data.child(‸)", "name", "data.child('name')"],
    ["data.hasChildren(['name', ‸", "home", "data.hasChildren(['name', 'home'"],
  ])("completes %j", (before, label, after) => {
    expect(accept(text(before), label)).toBe(text(after));
  });

  test.each(["'‸'", '\\"‸\\"', "‸"])("escapes a key for the rule and for JSON, in %j", (argument) => {
    const file = parseRules(accept(text(`data.hasChild(${argument})`), FIELDS[1]));
    expect(file.problems).toEqual([]);
    expect(file.rules[0].expression.args[0].value).toBe(FIELDS[1]);
  });
});

describe(".indexOn", () => {
  const text = (value: string) =>
    rules(`".read": "query.orderByChild == 'owner'", ".indexOn": ${value},
      "$id": { ".validate": "newData.hasChildren(['at'])", "size": { "宽": {} } }`);

  test("offers the fields of the entries, less those listed", () => {
    expect(labels(text('"‸"'))).toEqual(["size/宽", "at", "owner", ".value"]);
    expect(labels(text('["at", "‸"]'))).toEqual(["size/宽", "owner", ".value"]);
  });

  test.each([
    ["‸", '"at"'],
    ['"a‸"', '"at"'],
    ['["owner", ‸]', '["owner", "at"]'],
  ])("completes %j", (before, after) => {
    expect(accept(text(before), "at")).toBe(text(after));
  });

  test("offers them to query.orderByChild too", () => {
    const marked = rules(`".read": "query.orderByChild == '‸'", "$id": { "at": {} }`);
    expect(labels(marked)).toEqual(["at"]);
  });
});

describe("snippets", () => {
  test("owner only uses the wildcard that names a user", () => {
    const text = (value: string) => rules(`"$userId": { "$post": { ".write": ${value} } }`);
    for (const value of ['"‸"', "‸"]) {
      expect(accept(text(value), "owner only")).toBe(text('"auth != null && auth.uid === $userId"'));
    }
  });

  test.each(["owner only", "create only", "closed schema"])("%s gives a file that loads", (label) => {
    for (const members of ['"a": {\n‸\n}', '"$other": {\n"‸"\n"b": {} }']) {
      const file = parseRules(accept(rules(members), label));
      expect(file.problems).toEqual([]);
      expect(file.rules.length).toBeGreaterThan(0);
    }
  });

  test("keeps a wildcard's $ from the snippet syntax", () => {
    expect(accept(rules("‸"), "closed schema", CAPABLE)).toContain('"\\$other": { ".validate": false \\}');
  });

  test("as plain text, follows the file's indentation and line ends", () => {
    const rule = '"auth != null && auth.uid === $uid"';
    expect(accept('{ "rules": { "$uid": {\r\n\t‸\r\n} } }', "owner only")).toBe(
      `{ "rules": { "$uid": {\r\n\t".read": ${rule},\r\n\t".write": ${rule}\r\n} } }`,
    );
  });
});

test("a suppression comment takes the checks that it can silence, up to its reason", () => {
  const text = (list: string) => `// rules-lint-disable-file ${list}\n${rules("")}`;
  expect(accept(text("a, fi‸le -- why"), "file-encoding")).toBe(text("a, file-encoding -- why"));
  expect(labels(text("‸"))).not.toContain("json-syntax");
  expect(labels(text("file-encoding, ‸"))).not.toContain("file-encoding");
  expect(labels(text("a -- ‸"))).toEqual([]);
});
