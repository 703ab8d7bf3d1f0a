import { describe, expect, test } from "vitest";
import { definition } from "../src/features/definition";
import { highlights, references } from "../src/features/references";
import { prepareRename, rename } from "../src/features/rename";
import { apply, CAPABLE, mark, open, rules, URI } from "./support/editor";

/** « and » mark what is wanted. */
const unmarked = (text: string) => text.replace(/[«»]/g, "");

test.each([
  '"«$a»": { "b": { ".read": "$‸a == 1" } }',
  '"$a": { "«$a»": { ".read": "$a‸ == 1" } }',
  `"a": { «"b"»: { "c": {} } }, ".read": "root.child('a/‸b/c').exists()"`,
  `"a": { "$id": { «"c"»: {} } }, ".read": "root.child('a/' + auth.uid + '/c‸').exists()"`,
  `"a": { «"$id"»: {} }, ".read": "root.hasChild('a/‸anyone') && ("`,
  `"a": { «"c"»: {}, ".validate": "newData.hasChildren(['b', '‸c'])" }`,
  '".indexOn": ["‸at"], "$id": { «"at"»: {} }',
  `"a": {}, ".read": "root.child('‸b').exists()"`,
  `"a": {}, ".read": "auth.uid == '‸a'"`,
  '"a": { "$a": {} }, ".read": "$‸a == 1"',
])("goes to the definition in %s", (members) => {
  const { document, offset } = open(unmarked(rules(members)));
  const found = definition(document, offset);
  expect(mark(document, found ? [found.range] : [])).toBe(rules(members).replace("‸", ""));
});

const USES = rules(`"«$id»": {
  ".read": "'😀 $id' == «$‸id» /* $id */ && auth.$id == \\"\\u4e2d\\" +\r\n «$id» + $id2",
  ".write": "«$id» == (",
  ".write": "«\\u0024id» == ''",
  "inner": { "$id": { ".read": "$id == ''" } },
  "$x": {}, "$y": { ".read": "«$id» == ''" }
}, "other": { "$id": { ".read": "$id == ''" } }`);

test("finds the uses of one wildcard, even in rules that do not load", () => {
  const { document, offset } = open(unmarked(USES));
  const found = highlights(document, offset);
  expect(
    mark(
      document,
      found.map(({ range }) => range),
    ),
  ).toBe(USES.replace("‸", ""));
  expect(found.map(({ kind }) => kind)).toEqual([3, 2, 2, 2, 2, 2]);
  expect(references(document, offset, false)).toEqual(
    found.slice(1).map(({ range }) => ({ uri: URI, range })),
  );
});

describe("rename", () => {
  function renamed(marked: string, name: string, client = CAPABLE) {
    const { document, offset } = open(marked);
    return apply(document.text, rename(document, offset, name, client));
  }

  test.each(["$用户", "用户"])("to %s changes those places and no other", (name) => {
    expect(renamed(unmarked(USES), name)).toBe(USES.replace(/«.*?»/g, () => "$用户"));
    expect(renamed(unmarked(USES), name, {})).toBe(USES.replace(/«.*?»/g, () => "$用户"));
  });

  test("may take a name from another branch", () => {
    expect(renamed(rules('"a": { "$‸a": {} }, "$b": {}'), "$b")).toBe(rules('"a": { "$b": {} }, "$b": {}'));
  });

  test.each([
    '"$‸a": { "x": { "$b": { ".read": "$a == $b" } } }',
    '"$b": { "$‸a": { ".read": "$a == $b" } }',
    '"$‸a": {}, "$b": {}',
  ])("refuses to capture in %s", (members) => {
    expect(() => renamed(rules(members), "$b")).toThrow("$b is taken by the wildcard on line 1");
  });

  test.each(["", "$", "a-b", "a b", "a.b", "a$b", 'a"', "😀", "(a)", "a;"])("refuses the name %j", (name) => {
    expect(() => renamed(rules('"$‸a": {}'), name)).toThrow("could not read");
  });

  test("refuses while braces are missing", () => {
    expect(() => renamed(rules('"$‸a": { "b": { ".read": true'), "$b")).toThrow("syntax first");
  });

  test("applies to wildcards alone", () => {
    const { document, offset } = open(rules('"us‸ers": {}'));
    expect([prepareRename(document, offset), rename(document, offset, "a", {})]).toEqual([null, null]);
  });
});
