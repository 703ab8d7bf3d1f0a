import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("../../dist/rules-lint.cjs", import.meta.url));

function run(program, args, options) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity, ...options });
  if (result.error) throw result.error;
  return { ...result, status: result.status ?? 2 };
}

export function rulesLint(args, options) {
  return run(process.execPath, [BIN, ...args], options);
}

/** What git printed, or nothing if it failed. */
export function git(...args) {
  const { status, stdout } = run("git", args);
  return status === 0 ? stdout.trim() : undefined;
}
