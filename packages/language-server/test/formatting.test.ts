import { expect, test } from "vitest";
import { format } from "../src/features/formatting";
import { apply, open } from "./support/editor";

function formatted(text: string, options = {}, within?) {
  return apply(text, format(open(text).document, { tabSize: 2, insertSpaces: true, ...options }, within));
}

test("lays out the JSON, and keeps comments and rule text exactly", () => {
  const before = `  // 规则  😀
{"rules":{   // first

".read":"auth  !=  null &&
\t   now > 1" ,".indexOn":["a","b"],



/* two
      lines */ "name" :{".validate":false},"empty":
{

},
  "both":{".read":true,".write":
"true",}
// last
}}

`;
  const after = `// 规则  😀
{
  "rules": { // first

    ".read": "auth  !=  null &&
\t   now > 1",
    ".indexOn": ["a", "b"],

    /* two
      lines */ "name": { ".validate": false },
    "empty": {},
    "both": {
      ".read": true,
      ".write":
        "true",
    }
    // last
  }
}
`;
  expect(formatted(before)).toBe(after);
  expect(format(open(after).document, { tabSize: 2, insertSpaces: true })).toEqual([]);
});

test("follows the editor's indentation and the file's line ends", () => {
  const options = { insertSpaces: false, insertFinalNewline: true };
  expect(formatted('\ufeff{\r\n"rules":{".read":true}}', options)).toBe(
    '\ufeff{\r\n\t"rules": {\r\n\t\t".read": true\r\n\t}\r\n}\r\n',
  );
});

test("does not split a line that a suppression covers", () => {
  const text =
    '{\n  "rules": {\n    // rules-lint-disable-next-line a\n    ".read": true, ".write": true\n  }\n}';
  expect(formatted(text)).toBe(text);
});

test("formats a selection alone", () => {
  const text = '{\n"rules":{\n"a":{},\n"b":{}\n}\n}';
  const within = { start: text.indexOf('"a"'), end: text.indexOf('"b"') };
  expect(formatted(text, {}, within)).toBe('{\n"rules":{\n    "a": {},\n"b":{}\n}\n}');
});

test.each(['{"rules":{".read":true', '{"rules":{ # note\n}}', '{"rules"：{}}', ""])(
  "leaves %j alone",
  (text) => {
    expect(formatted(text)).toBe(text);
  },
);
