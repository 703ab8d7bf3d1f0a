import { expect, test } from "vitest";
import { foldingRanges } from "../src/features/folding";
import { outline } from "../src/features/outline";
import { selectionRange } from "../src/features/selection";
import { CAPABLE, open, rules } from "./support/editor";

const { document } = open(`// one
// two
{
  "rules": {
    "$id": { "": {} }, // three
    ".read": "auth != null &&
              now > 1",
    ".indexOn": [
      "a"
    ]
  }
}`);

test("the outline is a tree, or a list for a client that takes none", () => {
  const describe = ({ name, detail, children }) => [name, detail ?? children.map(describe)];
  expect(outline(document, CAPABLE).map(describe)).toEqual([
    [
      "rules",
      [
        ["$id", [['""', []]]],
        [".read", "auth != null && now > 1"],
        [".indexOn", '[ "a" ]'],
      ],
    ],
  ]);
  expect(outline(document, {}).map(({ containerName }) => containerName)).toEqual([
    undefined,
    "rules",
    "$id",
    "rules",
    "rules",
  ]);
});

test("folds comments, objects, rules and lists, and under a limit, the outermost", () => {
  const folds = (client) =>
    foldingRanges(document, client).map((fold) => `${fold.startLine}-${fold.endLine}`);
  expect(folds({})).toEqual(["0-1", "2-10", "3-9", "5-6", "7-8"]);
  expect(folds({ textDocument: { foldingRange: { rangeLimit: 2 } } })).toEqual(["2-10", "3-9"]);
});

test("the selection grows through the expression, then through the JSON", () => {
  const source = "(data.hasChild('😀‸') || false) && true";
  const { document, offset } = open(rules(`".read": "${source}"`));
  const steps = [];
  for (let step = selectionRange(document, offset); step; step = step.parent) {
    const { start, end } = document.spanOf(step.range);
    steps.push(document.text.slice(start, end));
  }
  expect(steps.slice(0, 8)).toEqual([
    "😀",
    "'😀'",
    "data.hasChild('😀')",
    "data.hasChild('😀') || false",
    "(data.hasChild('😀') || false)",
    "(data.hasChild('😀') || false) && true",
    `"(data.hasChild('😀') || false) && true"`,
    `".read": "(data.hasChild('😀') || false) && true"`,
  ]);
  expect(steps.at(-1)).toBe(document.text);
});
