// The share of single-rule mutations that diff decides. Usage: npm run bench:diff -- FOLDER [PER_FILE]
import fs from "node:fs";
import path from "node:path";
import { decide, diff } from "@rules-lint/engine";
import { parseRules, type RulesFile } from "@rules-lint/language";
import { readRulesFile } from "@rules-lint/workspace";
import fc from "fast-check";
import { mutationsOf } from "../support/mutations";

const [folder, perFile = "20"] = process.argv.slice(2);
if (!folder || !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() || !(Number(perFile) > 0)) {
  console.error("Usage: npm run bench:diff -- FOLDER [MUTATIONS_PER_FILE]");
  process.exit(2);
}

/** A seeded sample, without repeats, of the mutations that load. */
function* mutantsOf(file: RulesFile): Iterable<RulesFile> {
  const all = file.rules.flatMap((rule) => mutationsOf(file, rule));
  const [shuffled] = fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), { seed: 1, numRuns: 1 });
  const seen = new Set([file.text]);
  for (const mutate of shuffled) {
    if (seen.size > Number(perFile)) return;
    const mutant = parseRules(mutate());
    if (mutant.problems.length > 0 || seen.has(mutant.text)) continue;
    seen.add(mutant.text);
    yield mutant;
  }
}

const outcomes = { equivalent: 0, narrower: 0, wider: 0, mixed: 0, undecided: 0 };
const times: number[] = [];
let files = 0;
for (const entry of fs.readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile())) {
  const file = parseRules(readRulesFile(path.join(folder, entry.name)).text);
  if (file.problems.length > 0) continue;
  files++;
  for (const mutant of mutantsOf(file)) {
    const start = process.cpuUsage();
    const { verdict, changes } = diff(file, mutant);
    times.push(process.cpuUsage(start).user / 1000);
    for (const { witness, path: at } of changes.filter((change) => change.witness)) {
      const request = { ...witness.steps[0], data: witness.data };
      if (decide(file, request).allowed === decide(mutant, request).allowed)
        throw new Error(`${entry.name}: both versions decide the witness for ${at} alike.`);
    }
    const open = changes.find(({ direction }) => direction === "unknown");
    outcomes[open ? "undecided" : verdict]++;
    if (open) console.error(`undecided: ${entry.name} ${open.path} ${open.rule} (${open.undecided})`);
  }
}

times.sort((a, b) => a - b);
const share = (100 * (1 - outcomes.undecided / times.length)).toFixed(1);
const timeAt = (quantile: number) => `${times[Math.floor(quantile * (times.length - 1))]?.toFixed(0)} ms`;
console.log(`${files} files, ${times.length} mutations, ${share}% decided`, outcomes);
console.log(`CPU time for one: median ${timeAt(0.5)}, 99th percentile ${timeAt(0.99)}, longest ${timeAt(1)}`);
