// npm run bench [-- FOLDER]: times the built command beside its peer. See docs/performance.md.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { measureEditor } from "./editor.js";
import { generatedRules } from "./generated-rules.js";
import { measure, ours, peer, percentile, runOnce } from "./measure.js";
import { scratchFile } from "./scratch.js";

const generated = (name, shape) => scratchFile(name, generatedRules(shape));

function generatedCorpus() {
  const small = Array.from({ length: 100 }, (_, i) => generated(i, { collections: 2 + (i % 6), first: i }));
  return [...small, generated("heavy", { collections: 48, longRules: 9 })];
}

function filesIn(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
  if (names.length > 0) return names.sort().map((name) => path.resolve(folder, name));
  console.error(`Found no .json file in ${folder}.`);
  process.exit(2);
}

const sizeOf = (file) => fs.statSync(file).size;
const kilobytes = (file) => `${(sizeOf(file) / 1000).toFixed(0)} KB`;
// A line that is repeated is parsed only once, so it adds little weight.
const ruleTextIn = (file) =>
  [...new Set(fs.readFileSync(file, "utf8").replace(/[ \t]/g, "").split("\n"))].join("").length;

/** The peer gives a file up at its first fault, so a single file is a fair test only if the peer loads it. */
function firstLoadable(files, rank) {
  const ranked = files.toSorted((a, b) => rank(a) - rank(b));
  return ranked.find((file) => runOnce(peer([file])).status === 0) ?? ranked[0];
}

function row(work, measured, figure, target, unit) {
  const shown = `${figure.toFixed(unit === "x" ? 1 : 0)}${unit}`;
  const verdict = `${figure <= target ? "met" : "MISSED"}: ${target}${unit}`;
  console.log(work.padEnd(36), measured.padEnd(26), shown.padStart(7), " ", verdict);
}

function versus(work, [a, b], target) {
  row(work, `${a.ms.toFixed(0)} ms against ${b.ms.toFixed(0)} ms`, a.ms / b.ms, target, "x");
}

const [folder] = process.argv.slice(2);
const files = folder ? filesIn(path.resolve(process.env.INIT_CWD ?? "", folder)) : generatedCorpus();
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}\n`);

const typical = firstLoadable(files, (file) => Math.abs(sizeOf(file) - 2000));
versus(`a typical file (${kilobytes(typical)})`, measure([ours([typical]), peer([typical])], 21), 2);

const heaviest = firstLoadable(files, (file) => -ruleTextIn(file));
versus(`the heaviest file (${kilobytes(heaviest)})`, measure([ours([heaviest]), peer([heaviest])], 11), 3);

const all = measure([ours(files), peer(files)], 5);
versus(`all ${files.length} files in one run`, all, 2);
row("  memory", `the peer takes ${all[1].megabytes.toFixed(0)} MB`, all[0].megabytes, 250, " MB");

const [large, small] = measure(
  [1000, 100].map((collections) => ours([generated(`scale${collections}`, { collections })])),
  3,
);
versus("ten times the rules (generated)", [large, small], 12);
const memory = `${large.megabytes.toFixed(0)} MB against ${small.megabytes.toFixed(0)} MB`;
row("  memory", memory, large.megabytes / small.megabytes, 10, "x");

const { diagnostics, completion } = await measureEditor(heaviest);
for (const [work, times, target] of [
  ["editor: edit to diagnostics, p95", diagnostics, 50],
  ["editor: completion, p95", completion, 20],
]) {
  row(work, `median ${percentile(times, 0.5).toFixed(0)} ms`, percentile(times, 0.95), target, " ms");
}
