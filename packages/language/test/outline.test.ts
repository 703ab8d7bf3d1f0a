import fc from "fast-check";
import { expect, test } from "vitest";
import { matchExpression } from "../src/expression/build";
import { lexemesOf } from "../src/expression/lexemes";
import { parseByOutline } from "../src/expression/outline";

const byOutline = (source) => parseByOutline(source, lexemesOf(source));

const WORDS = [
  "a",
  "$b",
  "true",
  "null",
  "'s'",
  '"t"',
  "''",
  "'\\n'",
  "0",
  "12",
  "1.5",
  ".5",
  "09",
  "0x1",
  "/r/i",
  "é",
];
const SIGNS = "&& || ? : ( ) [ ] . , ! - + * / % < <= == === != = & ; ' // /**/ \n \u00a0".split(" ");
const gap = fc.constantFrom("", "", " ");
const joined = (...parts) =>
  fc
    .tuple(...parts.flatMap((part) => [typeof part === "string" ? fc.constant(part) : part, gap]))
    .map((texts) => texts.join(""));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...WORDS),
    joined(tie("expression"), fc.constantFrom("&&", "||", "===", "<", "+", "-", "*", "/"), tie("expression")),
    joined(tie("expression"), "?", tie("expression"), ":", tie("expression")),
    joined("(", tie("expression"), ")"),
    joined(fc.constantFrom("!", "-"), tie("expression")),
    joined(tie("expression"), ".", fc.constantFrom(...WORDS)),
    joined(tie("expression"), "(", tie("expression"), ")"),
    joined(tie("expression"), "[", tie("expression"), "]"),
    joined("[", tie("expression"), ",", tie("expression"), "]"),
    joined(tie("expression"), fc.constantFrom(...SIGNS), fc.constantFrom("", ...SIGNS), tie("expression")),
  ),
}));

test("an outline gives the grammar's own tree, and never takes what the grammar refuses", () => {
  let outlined = 0;
  const agrees = (source) => {
    const tree = byOutline(source);
    if (!tree) return;
    outlined++;
    expect({ value: tree }).toEqual(matchExpression(source));
  };
  fc.assert(fc.property(expression, agrees), { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) });
  expect(outlined).toBeGreaterThan(300);
});

test.each([
  "auth != null && (data.child('a/' + $b).val() === 1 || !newData.hasChildren(['x', 'y']))",
  "auth.token['admin'] === true // why\n ? now > 1.5 : $b.matches(/^[a/]+$/i)",
])("everyday rules go by outline: %s", (source) => {
  expect({ value: byOutline(source) }).toEqual(matchExpression(source));
});
