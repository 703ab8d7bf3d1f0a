// npm run bench:accuracy -- FOLDER [SEED]: how often the solver answers, and warnings to label. See docs/accuracy.md.
import fs from "node:fs";
import path from "node:path";
import { Solver } from "@rules-lint/engine";
import { parseRules } from "@rules-lint/language";
import { analyze, lint } from "@rules-lint/linter";
import { readRulesFile } from "@rules-lint/workspace";
import fc from "fast-check";

const SAMPLE_SIZE = 100;
const MOST_PER_CHECK = 8;

const [folder, seed] = process.argv.slice(2);
if (
  !folder ||
  !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ||
  Number.isNaN(Number(seed ?? 0))
) {
  console.error("Usage: npm run bench:accuracy -- FOLDER [SEED]");
  process.exit(2);
}

const names = fs.readdirSync(folder).filter((name) => name.endsWith(".json"));
const tally = { asked: 0, undecided: 0 };
const warnings = names.sort().flatMap((name) => {
  const { text } = readRulesFile(path.join(folder, name));
  const file = parseRules(text);
  const solver = new Solver(file, { isThorough: true });
  analyze(file, { strict: true }, solver);
  tally.asked += solver.tally.asked;
  tally.undecided += solver.tally.undecided;
  return lint(text, { now: Date.now() })
    .filter(({ severity }) => severity === "warning")
    .map((finding) => ({ name, ...finding }));
});

const share = (100 * (1 - tally.undecided / tally.asked)).toFixed(2);
console.log(`${names.length} files, ${warnings.length} warnings`);
console.log(`${tally.asked} questions, ${tally.undecided} undecided, ${share}% answered`);

if (seed !== undefined) {
  const everyOrder = fc.shuffledSubarray(warnings, { minLength: warnings.length });
  const [shuffled] = fc.sample(everyOrder, { seed: Number(seed), numRuns: 1 });
  const sample = shuffled
    .filter(
      ({ check }, i) => shuffled.slice(0, i).filter((each) => each.check === check).length < MOST_PER_CHECK,
    )
    .slice(0, SAMPLE_SIZE);
  for (const [i, { name, range, check, message }] of sample.entries())
    console.log(`${i + 1}\t${name}:${range.start.line}:${range.start.column}\t${check}\t${message}`);
}
