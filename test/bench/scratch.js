import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rules-lint-bench-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

/** Writes a rules file that lasts until the benchmark ends, and gives its path. */
export function scratchFile(name, text) {
  const file = path.join(folder, `${name}.json`);
  fs.writeFileSync(file, text);
  return file;
}
