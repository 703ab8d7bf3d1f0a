// The peer of the benchmark: targaryen, merely loading each file that is named.
/* eslint-disable @typescript-eslint/no-require-imports -- As CommonJS, it starts as fast as it can. */
const fs = require("node:fs");
const json = require("firebase-json");
const targaryen = require("targaryen");

for (const file of process.argv.slice(2)) {
  try {
    targaryen.ruleset(json.parse(fs.readFileSync(file, "utf8")));
  } catch {
    process.exitCode = 1;
  }
}
