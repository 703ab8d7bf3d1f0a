import { expect, test } from "vitest";
import { hover } from "../src/features/hover";
import { signatureHelp } from "../src/features/signature-help";
import { CAPABLE, mark, open, rules } from "./support/editor";

function hoverText(marked: string, client = {}) {
  const { document, offset } = open(marked);
  return hover(document, offset, client)?.contents.value;
}

const write = (source: string) => rules(`"users": { "$uid": { ".write": "${source}" } }`);

test("a method shows its signature, its path, its help and its pitfall", () => {
  expect(hoverText(write("newData.parent().ch‸ild(auth.uid).exists()"), CAPABLE)).toBe(
    [
      "```javascript\nchild(path: string): snapshot\n```",
      "At /users/{auth.uid}, after the write.",
      "The snapshot at a relative path.",
      "Beware: An argument that is not a string, such as a signed-out auth.uid, fails the whole rule.",
    ].join("\n\n"),
  );
});

test.each([
  ["‸data.exists()", "At /users/$uid, before the request."],
  ["root.child('a/' + $uid).v‸al() == 1", "At /a/$uid,"],
  ["root.child('a/‸b/c').exists()", "At /a/b,"],
  ["data.par‸ent(). && (", "At /users,"],
  ["auth.uid == $u‸id", "The key that /users/$uid matched."],
  ["auth.token.em‸ail", "auth.token.email: string"],
  ["auth.token.ad‸min", "A custom claim"],
  ["auth.uid.len‸gth", "length: number"],
  ["now‸ > 1", "milliseconds"],
])("%j says %j", (source, wanted) => {
  expect(hoverText(write(source))).toContain(wanted);
});

test.each(["nob‸ody", "data.nob‸ody", "'da‸ta'", "true /* da‸ta */", "1 ‸+ 2"])(
  "%j says nothing",
  (source) => {
    expect(hoverText(write(source))).toBeUndefined();
  },
);

test("the range is right after escapes, emoji and line breaks", () => {
  const { document, offset } = open(write('\\"\\u4e2d😀\\" ==\r\n data.v‸al()'));
  expect(mark(document, [hover(document, offset, {}).range])).toContain(" data.«val»()");
});

const NESTED = rules(`".read": "auth != null", "a": { ".write": false, ".validate": "newData.exists()",
  "$b": { ".read": true } }`);

test("a key shows the rules that it inherits", () => {
  const wanted = [
    "/a/$b",
    "Matches every key that is not named beside it.",
    "Reading is allowed here whenever a rule above allows it:",
    "// /.read\nauth != null",
    "Writing is allowed here whenever a rule above allows it:",
    "// /a/.write\nfalse",
    "A write here must also pass, for the nodes above:",
    "// /a/.validate\nnewData.exists()",
  ].join("\n\n");
  expect(hoverText(NESTED.replace('"$b"', '"$‸b"'))).toBe(wanted);
  expect(hoverText(NESTED.replace('"$b"', '‸"$b"'))).toBe(wanted);
  expect(hoverText(rules('"‸a": {}'))).toBe("/a\n\nIt inherits no rules.");
});

test("a rule's key shows those of its own kind above it", () => {
  const text = hoverText(NESTED.replace('".read": true', '".re‸ad": true'));
  expect(text).toMatch(/^Who may read.*\/\/ \/\.read\nauth != null$/s);
});

test("the user's text stays text in Markdown", () => {
  expect(hoverText(write("root.child('![a](b)<i>*‸').exists()"), CAPABLE)).toContain("!\\[a\\](b)\\<i\\>\\*");
  expect(hoverText(rules('"‸```": {}'), CAPABLE)).toContain("````javascript\n/```\n````");
});

test.each([
  ["data.child(‸", "child(path: string): snapshot", 0],
  ["auth.uid.replace('a,b', ‸)", "replace(part: string, replacement: string): string", 1],
  ["auth.uid.replace('a‸', 'b')", "replace(part: string, replacement: string): string", 0],
  ["data.hasChildren(['a', '‸", "hasChildren(keys?: string[]): boolean", 0],
  ["data.hasChild(auth.uid.replace('a', 'b') + (‸", "hasChild(path: string): boolean", 0],
  ["data.child('a')‸", undefined, undefined],
  ["(‸", undefined, undefined],
])("signature help in %j", (source, label, parameter) => {
  const { document, offset } = open(write(source));
  const help = signatureHelp(document, offset, CAPABLE);
  expect([help?.signatures[0].label, help?.activeParameter]).toEqual([label, parameter]);
});
