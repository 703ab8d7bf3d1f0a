// Whatever the text, nothing throws or hangs, and every range lies inside the file. docs/limits.md has the long run.
import { Input, readRequest, type Request, simulate } from "@rules-lint/engine";
import {
  DIALECTS,
  type DialectName,
  LineIndex,
  parseRules,
  type Range,
  type RulesFile,
} from "@rules-lint/language";
import { analyze, applyFixes, fix } from "@rules-lint/linter";
import fc, { type Arbitrary } from "fast-check";
import { expect, test } from "vitest";
import { format as pretty } from "../packages/cli/src/formats/pretty";
import { styleOf } from "../packages/cli/src/terminal/style";
import { CHECK_FIXTURES } from "./support/check-fixtures";
import { damaged } from "./support/damage-generators";
import { requests, text, weighted } from "./support/generators";
import { grammarTexts } from "./support/grammar-generators";
import { runs } from "./support/property-runs";
import { wideExpressions, wideRequests } from "./support/wide-generators";

const NAMES = Object.values(DIALECTS).flatMap(({ variables, members }) =>
  [variables, ...Object.values(members)].flatMap((table) => [...table.keys()]),
);
const patterns = grammarTexts("regex", { count: ["0", "1", "2", "7", "300"] });
const derivedRules = grammarTexts("expression", {
  name: ["true", "null", "$id", "uid", "token", "__proto__", ...NAMES],
  primary: ["true", "$id", "now", "1", "'a'", "auth.uid", "data.val()", "newData", "newData.exists()"],
  gap: ["", " "],
});
const soundRules = wideExpressions({ kind: "write", wildcards: ["$id"] });

/** A file with two of these rules, so that the checks that compare rules have work too. */
function filesWith(rules: Arbitrary<string>): Arbitrary<string> {
  const kind = fc.constantFrom(".write", ".validate", ".read");
  return fc.tuple(rules, kind, rules, kind).map(([outer, outerKind, inner, innerKind]) =>
    JSON.stringify(
      {
        rules: { a: { $id: { ".write": "auth != null", [outerKind]: outer, b: { [innerKind]: inner } } } },
      },
      null,
      1,
    ),
  );
}

const matching = (bodies: Arbitrary<string>) =>
  weighted(
    [
      3,
      text`${fc.constantFrom("$id", "newData.val()", "auth.token.email")}.matches(/${fc.constantFrom("", "^")}${bodies}${fc.constantFrom("/", "$/", "/i")})`,
    ],
    [1, bodies.map((body) => `$id.matches(${JSON.stringify(body)})`)],
  );

function expectInside(lines: LineIndex, { start, end }: Range): void {
  for (const { line, column } of [start, end]) {
    expect(Number.isInteger(column) && column >= 1 && line >= 1 && line <= lines.lineCount).toBe(true);
    expect(lines.positionAt(lines.offsetAt({ line, column }))).toEqual({ line, column });
  }
  expect(lines.offsetAt(start)).toBeLessThanOrEqual(lines.offsetAt(end));
}

function tryLinter(file: RulesFile, lines: LineIndex): void {
  const options = { strict: true, dialect: file.dialect.name, now: 0 };
  const analysis = analyze(file, options);
  for (const { range, related, fixes } of analysis.findings) {
    for (const place of [{ range }, ...related, ...fixes.flatMap(({ edits }) => edits)])
      expectInside(lines, place.range);
  }
  const fixes = analysis.findings.flatMap((finding) => finding.fixes);
  for (const one of fixes.slice(0, 5)) parseRules(applyFixes(file.text, [one]).text, options.dialect);
  if (fixes.some(({ safe }) => safe)) fix(file.text, options);
  const report = {
    path: "rules.json",
    text: file.text,
    ...analysis,
    isStrict: true,
    fixed: 0,
    offersFix: true,
    accepted: 0,
  };
  expect(pretty([report], styleOf(false))).toContain("Checked 1 file");
}

/** Each request is aimed at one of the file's own nodes. */
function tryEvaluator(file: RulesFile, lines: LineIndex, sample: Request[]): void {
  sample.forEach((request, i) => {
    const path = file.nodes.toReversed()[i % file.nodes.length].path.replace(/\$[^/]*/g, "alice");
    const { trace } = simulate(file, readRequest(new Input({ ...request, path }, "The request"), { now: 0 }));
    for (const { range } of [...trace, ...trace.flatMap(({ reasons }) => reasons)])
      expectInside(lines, range);
  });
}

/** Whether the file loaded. */
function tryEverything(source: string, dialect: DialectName, sample: Request[]): boolean {
  const [file, lines] = [parseRules(source, dialect), new LineIndex(source)];
  tryLinter(file, lines);
  if (file.problems.length === 0) tryEvaluator(file, lines, sample);
  return file.problems.length === 0;
}

const dialects = fc.constantFrom<DialectName>("firebase", "firebase", "wilddog");
const samples = fc.array(fc.oneof(requests(), wideRequests()), { minLength: 4, maxLength: 4 });
const fixtures = fc.noBias(fc.constantFrom(...CHECK_FIXTURES.map(([, fixture]) => fixture.text)));

test.each([
  ["damaged fixtures", damaged(fixtures), 60],
  ["damaged rules", filesWith(fc.oneof(damaged(soundRules), soundRules)), 100],
  ["rules from the grammar", filesWith(fc.oneof(derivedRules, text`${derivedRules} == null`)), 150],
  ["patterns from the grammar", filesWith(matching(fc.oneof(patterns, damaged(patterns)))), 100],
])(
  "%s",
  (_, texts, count) => {
    const loaded = new Set<boolean>();
    const survives = (source, dialect, sample) => void loaded.add(tryEverything(source, dialect, sample));
    fc.assert(fc.property(texts, dialects, samples, survives), runs(count));
    // Both the error paths and the evaluator must have been reached.
    expect(loaded).toEqual(new Set([true, false]));
  },
  // A long run takes as long as it is asked to.
  0,
);
