import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export const BIN = here("../../dist/rules-lint.cjs");

export const ours = (files) => [BIN, "--fail-on=never", ...files];
export const peer = (files) => [here("peer.cjs"), ...files];

export function percentile(numbers, share) {
  return numbers.toSorted((a, b) => a - b)[Math.ceil(share * numbers.length) - 1];
}

export function runOnce(args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", here("report-memory.cjs"), ...args], {
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  const ms = performance.now() - start;
  if (status !== 0 && status !== 1) throw new Error(`node ${args[0]} ended with exit code ${status}.`);
  return { ms, megabytes: Number(output[3]) / 1024, status };
}

/** The median time and memory of each command. They take turns, so that a busy moment slows all alike. */
export function measure(commands, rounds) {
  const runs = Array.from({ length: rounds }, () => commands.map(runOnce));
  const median = (pick) => percentile(runs.map(pick), 0.5);
  return commands.map((_, i) => ({
    ms: median((round) => round[i].ms),
    megabytes: median((round) => round[i].megabytes),
  }));
}
