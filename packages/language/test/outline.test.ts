import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/property-runs";
import { matchExpression } from "../src/expression/build";
import { lexemesOf } from "../src/expression/lexemes";
import { parseByOutline } from "../src/expression/outline";
import { explainSyntaxError } from "../src/expression/syntax-errors";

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

/** Long enough to be matched a stretch at a time. */
const chain = fc
  .tuple(
    fc.array(fc.constantFrom(..."+a -1 *-a %2 <b ==!a !=a .b (a,b,c) [0] -(a+b) +[a,b,c,] /2".split(" ")), {
      minLength: 30,
      maxLength: 80,
    }),
    fc.constantFrom("", "", "", "", "&&a&&b||c||d||e&&f", "?a:b", ")", "+", "=", " a"),
    fc.nat(80),
  )
  .map(([links, other, at]) => `a${links.toSpliced(at, 0, other).join(" ")}`);

/** The tree, or what the author is told. */
const reading = (source, outcome) =>
  outcome.value ?? explainSyntaxError(source, lexemesOf(source), outcome.failedAt);

test.each([
  ["short texts", expression, 3000],
  ["long chains", chain, 100],
])("outlines of %s give the grammar's own tree, and refuse what it refuses", (_, texts, count) => {
  let trees = 0;
  const agrees = (source) => {
    // The grammar reads 1.5.a as a member of a number, which the type checker would refuse in its turn.
    fc.pre(!/\d\.[^\d]/.test(source));
    const { value } = byOutline(source);
    if (value) trees++;
    expect(value).toEqual(matchExpression(source).value);
  };
  fc.assert(fc.property(texts, agrees), runs(count));
  expect(trees).toBeGreaterThan(count / 10);
});

test.each([
  "auth != null && (data.child('a/' + $b).val() === 1 || !newData.hasChildren(['x', 'y', 'z']))",
  "auth.token['admin'] === true // why\n ? now > 1.5 : $b.matches(/^[a/]+$/i);",
  "au\u200bth.\\u0075id\u00a0!= 'a\\'b' && $é",
  "a && (b || f(c, d =) || e",
  "a && && b",
  "a ? (b : c)",
  "a; b",
  "a /* b",
  "f(a, 'b",
  "a\u180e && \u2065b",
  `${"a + ".repeat(60)}* a`,
])("the outline and the grammar agree on %j", (source) => {
  expect(reading(source, byOutline(source))).toEqual(reading(source, matchExpression(source)));
});
