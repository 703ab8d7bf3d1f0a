import { expect, test } from "vitest";
import { format } from "../src/formats/pretty";
import { styleOf, wantsColour } from "../src/terminal/style";
import { reportOn } from "./reports";

const PLAIN = styleOf(false);
/** The rows between the place and the help. */
const snippet = (marked: string) =>
  format([reportOn(marked)], PLAIN)
    .split("\n")
    .slice(3, -4);

test("a finding with a related place and an example", () => {
  const report = reportOn(
    "one ‹grant›\ntwo\n  three «rule» end\n",
    { example: "signed out, read /: allowed" },
    { undecided: 2 },
  );
  expect(format([report], PLAIN)).toBe(`warning[type-mismatch]: Message.
  --> r.json:3:9
   |
 1 | one grant
   |     ----- because of this
   ...
 3 |   three rule end
   |         ^^^^
   = example: signed out, read /: allowed
   = help: Help.

Checked 1 file: 1 warning.
The solver left 2 questions undecided, so some findings may be missing.
`);
});

test("two places on a line share it", () => {
  expect(snippet("‹a› && «b»")).toEqual([" 1 | a && b", "   | - because of this", "   |      ^"]);
});

test("carets line up under tabs, wide characters, accents and escapes", () => {
  expect(snippet("\t用e\u0301😀\x1b«户x»")).toEqual([
    " 1 |     用e\u0301😀\\u001b户x",
    `   | ${" ".repeat(4 + 2 + 1 + 2 + 6)}^^^`,
  ]);
});

test("an empty range, even past the last line, gets one caret", () => {
  expect(snippet("ab«»\r\n")).toEqual([" 1 | ab", "   |   ^"]);
  expect(snippet("ab\n«»")).toEqual([" 2 |", "   | ^"]);
});

test("a range over lines is underlined on each, and a long one loses its middle", () => {
  expect(snippet("x «a &&\r\n\r\n   bc» y")).toEqual([
    " 1 | x a &&",
    "   |   ^^^^",
    "   ...",
    " 3 |    bc y",
    "   |    ^^",
  ]);
  expect(snippet("«1\n2\n3\n4\n5\n6»").filter((row) => !row.includes("^"))).toEqual([
    " 1 | 1",
    " 2 | 2",
    "   ...",
    " 6 | 6",
  ]);
});

test("a long line is cut to the part that matters", () => {
  expect(snippet(`${"a".repeat(3000)}«HERE»${"b".repeat(3000)}`)).toEqual([
    ` 1 | …${"a".repeat(52)}HERE${"b".repeat(52)}…`,
    `   | ${" ".repeat(53)}^^^^`,
  ]);
  expect(snippet(`x «S${"-".repeat(3000)}E»`)).toEqual([
    ` 1 | x S${"-".repeat(38)}…${"-".repeat(38)}E`,
    `   |   ${"^".repeat(79)}`,
  ]);
});

test("places far apart on a long line each get their own cut of it", () => {
  const rows = snippet(`‹FIRST›${" ".repeat(500)}«LAST»`);
  expect(rows[0]).toBe(" 1 | FIRST");
  expect(rows[2]?.indexOf("LAST")).toBe(rows[3]?.indexOf("^^^^"));
});

test.each([
  [true, {}, true],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [true, { FORCE_COLOR: "0" }, false],
  [false, {}, false],
  [false, { FORCE_COLOR: "1" }, true],
])("terminal %s with %j has colour: %s", (isTerminal, env, expected) => {
  expect(wantsColour(isTerminal, env)).toBe(expected);
});
