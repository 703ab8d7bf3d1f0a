import { decide, type Request } from "@rules-lint/engine";
import { parseRules } from "@rules-lint/language";
import { fix, type LintOptions } from "@rules-lint/linter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CHECK_FIXTURES } from "./support/check-fixtures";
import { requests, rulesFiles } from "./support/generators";

const RUNS = { seed: 20_251, numRuns: 60 };
const STRICT = { strict: true };

/** Slips of the pen that have a safe fix. Each changes one line, if it applies there. */
const SLIPS: [RegExp, string][] = [
  [/,$/, ""],
  [/,$/, "，"],
  [/,$/, ",,"],
  [/^( *"[^"]*"):/, "$1"],
  [/^( *)"([ab])":/, "$1$2:"],
  [/^( *)"([^"]*)":/, "$1“$2”:"],
  [/^( *)"([^"]*)":/, "$1'$2':"],
  [/"\.(read|write|validate)":/, '"$1":'],
  [/: true/, ": True"],
  [/\.contains\(/, ".includes("],
  [/\.beginsWith\(/, ".startsWith("],
  [/\.length/, ".length()"],
  [/\.exists\(\)/, ".exists（）"],
  [/hasChildren\(\[('a', 'b')\]\)/, "hasChildren($1)"],
];

/** Some look like slips themselves, and must stay as they are. */
const comments = fc.constantFrom("", "", "", " // 说明，“a”", ' /* "read": True,, */', " /* one\n two */");

/** A file that loads, and the same as someone typed it: with comments, either line end, and perhaps slips. */
function typedFiles(slips: fc.Arbitrary<[RegExp, string] | null>) {
  return rulesFiles().chain((rules) => {
    const meant = JSON.stringify(rules, null, 2);
    const lines = meant
      .split("\n")
      .map((line) =>
        fc.tuple(slips, comments).map(([slip, comment]) => (slip ? line.replace(...slip) : line) + comment),
      );
    return fc
      .tuple(fc.tuple(...lines), fc.constantFrom("\n", "\r\n"))
      .map(([typed, end]) => ({ meant, text: typed.join("\n").replaceAll("\n", end) }));
  });
}

const tidyFiles = typedFiles(fc.constant(null));
const slippedFiles = typedFiles(fc.option(fc.constantFrom(...SLIPS), { freq: 2 }));
const damagedTexts = fc
  .tuple(slippedFiles, fc.nat(), fc.nat(3), fc.constantFrom("", '"', "'", "\\", "{", "}", ",", ":", "(", "“"))
  .map(
    ([{ text }, at, cut, typed]) =>
      text.slice(0, at % text.length) + typed + text.slice((at % text.length) + cut),
  );
const someRequests = fc.array(requests(), { minLength: 30, maxLength: 30 });

function verdicts(text: string, sample: Request[], { dialect }: LintOptions = {}): boolean[] {
  const file = parseRules(text, dialect);
  expect(file.problems).toEqual([]);
  return sample.map((request) => decide(file, request).allowed);
}

/** Fixes the text, and checks what must hold whatever it was. */
function checkedFix(text: string, options: LintOptions = STRICT): string {
  const fixed = fix(text, options).text;
  expect(fix(fixed, options)).toMatchObject({ text: fixed, fixCount: 0 });
  const commentsOf = (source: string) =>
    parseRules(source, options.dialect).comments.map((comment) => comment.text);
  const kept = commentsOf(fixed);
  // Closing a string can bring to light comments that it had swallowed, so there may be more.
  let next = 0;
  for (const comment of commentsOf(text)) {
    next = kept.indexOf(comment, next) + 1;
    expect(next, `the comment ${comment} is lost in:\n${fixed}`).toBeGreaterThan(0);
  }
  return fixed;
}

test("in a file that loads, fixing is idempotent, loses no comment and changes no verdict", () => {
  fc.assert(
    fc.property(tidyFiles, someRequests, ({ text }, sample) => {
      expect(verdicts(checkedFix(text), sample)).toEqual(verdicts(text, sample));
    }),
    RUNS,
  );
});

test("a file whose slips are all mended has the verdicts of the file that was meant", () => {
  let mended = 0;
  fc.assert(
    fc.property(slippedFiles, someRequests, ({ text, meant }, sample) => {
      const fixed = checkedFix(text);
      if (fixed === text || parseRules(fixed).problems.length > 0) return;
      mended++;
      expect(verdicts(fixed, sample)).toEqual(verdicts(meant, sample));
    }),
    RUNS,
  );
  expect(mended).toBeGreaterThan(RUNS.numRuns / 2);
});

test("in a file damaged at random, fixing is idempotent and loses no comment", () => {
  fc.assert(
    fc.property(damagedTexts, (text) => void checkedFix(text)),
    RUNS,
  );
});

test("no comma is added after a string that is never closed", () => {
  const text = `{ "rules": {\n  ".read": 'auth != null", // why\n  ".write": false\n} }`;
  expect(checkedFix(text)).toBe(text);
});

// Generated rules seldom meet the rarer checks, whose fixtures hold every fix that they offer.
test.each(CHECK_FIXTURES)("the same holds for the fixture of %s", (_id, fixture) => {
  const [text, options] = [fixture.text, { ...fixture.options, ...STRICT }];
  const fixed = checkedFix(text, options);
  const { nodes, problems } = parseRules(text, options.dialect);
  if (fixed === text || problems.length > 0) return;
  const paths = fc.constantFrom(...nodes.map(({ path }) => path.replace(/\$[^/]*/g, "alice")));
  const aimed = fc.tuple(requests(), paths).map(([request, path]) => ({ ...request, path }));
  const sample = fc.sample(aimed, { ...RUNS, numRuns: 1000 });
  expect(verdicts(fixed, sample, options)).toEqual(verdicts(text, sample, options));
});
