import fs from "node:fs";
import path from "node:path";
import { parseRules, tokenize } from "@rules-lint/language";
import { checkNamed, lint } from "@rules-lint/linter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFixture } from "../../../test/support/fixture";
import { ROOT } from "../../../test/support/project";
import { Refusal } from "../src/client";
import { fixAll, quickFixes } from "../src/features/code-actions";
import { complete } from "../src/features/completion";
import { definition } from "../src/features/definition";
import { diagnosticOf, protocolRange } from "../src/features/diagnostics";
import { foldingRanges } from "../src/features/folding";
import { format } from "../src/features/formatting";
import { hover } from "../src/features/hover";
import { outline } from "../src/features/outline";
import { highlights, references } from "../src/features/references";
import { prepareRename, rename } from "../src/features/rename";
import { selectionRange } from "../src/features/selection";
import { signatureHelp } from "../src/features/signature-help";
import { suppressions } from "../src/features/suppress";
import { perform } from "../src/lints";
import { apply, CAPABLE, open, URI } from "./support/editor";

const FOLDER = path.join(ROOT, "fixtures/checks");
const FIXTURES = fs
  .readdirSync(FOLDER)
  .filter((name) => name.endsWith(".json"))
  .map((name) => ({ name, ...parseFixture(fs.readFileSync(path.join(FOLDER, name), "utf8")) }));
const INDENT = { tabSize: 2, insertSpaces: true };
const SCRAPS = [
  "用户",
  "😀",
  "\r\n",
  "// 注释 😀\r\n",
  "，",
  "“",
  "\\",
  '"',
  "'",
  "(",
  "[",
  "{",
  "}",
  ".",
  "$",
  "/",
];

const place = fc.integer({ min: 0, max: 1000 }).map((thousandths) => thousandths / 1000);
const unfinished = fc
  .record({
    fixture: fc.constantFrom(...FIXTURES.map(({ text }) => text)),
    hasCrlf: fc.boolean(),
    scraps: fc.array(fc.tuple(place, fc.constantFrom(...SCRAPS)), { maxLength: 4 }),
    cut: fc.option(place, { freq: 4 }),
  })
  .map(({ fixture, hasCrlf, scraps, cut }) => {
    let text = hasCrlf ? fixture.replace(/\r?\n/g, "\r\n") : fixture;
    const at = (share: number) => Math.round(share * text.length);
    for (const [share, scrap] of scraps) text = text.slice(0, at(share)) + scrap + text.slice(at(share));
    return text.slice(0, at(cut ?? 1));
  });

function rangesIn(value): { start; end }[] {
  if (typeof value !== "object" || value === null) return [];
  return value.start?.line === undefined ? Object.values(value).flatMap(rangesIn) : [value];
}

function unlessRefused(request: () => unknown) {
  try {
    return request();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

test("every feature answers at any offset, with ranges inside the text", () => {
  const places = fc.array(place, { minLength: 12, maxLength: 12 });
  const dialect = fc.constantFrom("firebase", "wilddog");
  const property = fc.property(
    unfinished,
    places,
    dialect,
    fc.constantFrom(CAPABLE, {}),
    (text, shares, dialect, client) => {
      const { document } = open(text, { dialect });
      const findings = lint(text, { dialect });
      const fixed = perform({ text, options: { dialect }, appliesFixes: true }).text;
      expect(apply(text, fixAll(document, fixed, client).edit)).toBe(fixed);

      const answers = [
        findings.map((finding) => diagnosticOf(finding, URI, client)),
        quickFixes(document, findings, { start: 0, end: text.length }, client),
        outline(document, client),
        foldingRanges(document, client),
        format(document, INDENT),
      ];
      for (const share of [...shares, 1]) {
        // As from a client, which cannot point between a CR and its LF.
        const wanted = Math.round(share * text.length);
        const { start: position } = document.rangeOf({ start: wanted, end: wanted });
        const offset = document.offsetAt(position);
        const items = complete(document, offset, client);
        // The protocol has editors drop an item whose edit is not on the cursor's line and around it.
        const strays = items.filter(({ textEdit: { range } }) => {
          const { start, end } = document.spanOf(range);
          return range.start.line !== range.end.line || start > offset || end < offset;
        });
        expect(strays, `at ${offset}`).toEqual([]);
        answers.push(
          items,
          hover(document, offset, client),
          signatureHelp(document, offset, client),
          definition(document, offset),
          references(document, offset, true),
          highlights(document, offset),
          prepareRename(document, offset),
          unlessRefused(() => rename(document, offset, "$新", client)),
          selectionRange(document, offset),
          format(document, INDENT, { start: offset, end: text.length }),
        );
      }
      const lines = text.split(/\r\n?|\n/);
      const isInside = ({ line, character }) => character >= 0 && character <= lines[line]?.length;
      const isSound = ({ start, end }) =>
        isInside(start) && isInside(end) && document.offsetAt(start) <= document.offsetAt(end);
      expect(rangesIn(answers).filter((range) => !isSound(range))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 20260101, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});

test.each(FIXTURES)("the skeleton of $name has every node and rule of its tree", ({ text, options }) => {
  const { skeleton } = open(text, options).document;
  const describe = (node) => [node?.path, node?.wildcard?.key, [...(node?.children.keys() ?? [])]];
  const { nodes, rules } = parseRules(text, options.dialect);
  expect(nodes.map(({ object }) => describe(skeleton.nodes.get(object.start)))).toEqual(nodes.map(describe));
  const loading = rules.filter(({ isValid }) => isValid).map(({ path, source }) => [path, source]);
  expect(skeleton.rules.map(({ path, source }) => [path, source])).toEqual(expect.arrayContaining(loading));
});

test.each(FIXTURES)("formatting $name changes only white space, and no finding", ({ text, options }) => {
  const pieces = (whole: string) => {
    const { tokens, comments } = tokenize(whole, true);
    return [...tokens, ...comments].map(({ start, end }) => whole.slice(start, end));
  };
  const findings = (whole: string) => lint(whole, options).map(({ check, rulePath }) => [check, rulePath]);
  const formatted = apply(text, format(open(text, options).document, { tabSize: 3, insertSpaces: true }));
  expect(pieces(formatted)).toEqual(pieces(text));
  expect(findings(formatted)).toEqual(findings(text));
  expect(format(open(formatted, options).document, { tabSize: 3, insertSpaces: true })).toEqual([]);
});

test.each(FIXTURES.filter(({ name }) => checkNamed(path.parse(name).name)?.severity !== "error"))(
  "each suppression offered in $name silences its finding",
  ({ name, text, options: own }) => {
    const options = { ...own, strict: checkNamed(path.parse(name).name)?.severity === "info" || own.strict };
    const { document } = open(text, options);
    const findings = lint(text, options);
    for (const { check, range } of findings) {
      const count = (all) => all.filter((finding) => finding.check === check).length;
      for (const { edit } of suppressions(document, check, document.spanOf(protocolRange(range)))) {
        const left = lint(apply(text, [document.textEdit(edit)]), options);
        expect(count(left)).toBeLessThan(count(findings));
        expect(left.length).toBeLessThan(findings.length);
      }
    }
    expect(findings).not.toEqual([]);
  },
);
