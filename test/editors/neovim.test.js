import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { before, test } from "node:test";
import { PATIENCE_MS } from "./support/eventually.js";
import { findProgram } from "./support/programs.js";
import { SAMPLE } from "./support/sample.js";

const BIN = path.join(import.meta.dirname, "../../dist/rules-lint.cjs");
/** Neovim is configured with the snippet that users copy. */
const DOCS = path.join(import.meta.dirname, "../../docs/editors.md");
const SCRIPT = path.join(import.meta.dirname, "support/neovim.lua");

let seen;

before(() => {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "rules-lint-neovim-"));
  try {
    fs.writeFileSync(path.join(home, "rules.json"), SAMPLE);
    fs.writeFileSync(path.join(home, "init.lua"), /```lua\n(.*?)```/s.exec(fs.readFileSync(DOCS, "utf8"))[1]);
    fs.writeFileSync(path.join(home, "rules-lint"), `#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n`, { mode: 0o755 });
    const args = ["--headless", "-u", "init.lua", "-i", "NONE", "-n", "rules.json", "-S", SCRIPT];
    const output = execFileSync(findProgram("nvim"), args, {
      cwd: home,
      env: {
        PATH: home + path.delimiter + process.env.PATH,
        HOME: home,
        NODE: process.execPath,
        BIN,
        TASK: JSON.stringify({ completeAfter: "isNum", wait: PATIENCE_MS }),
      },
      timeout: 3 * PATIENCE_MS,
    });
    seen = JSON.parse(output);
  } finally {
    fs.rmSync(home, { recursive: true, force: true });
  }
});

test("Neovim shows diagnostics on the text that they are about", () => {
  const unknown = seen.diagnostics.filter(({ code }) => code === "unknown-member");
  assert.deepEqual(unknown.map(({ text }) => text).sort(), ["isNum", "isStrng"]);
});

test("Neovim gets completions, without the snippet syntax that it lacks", () => {
  const item = seen.completions.find(({ label }) => label === "isNumber");
  assert.equal(item?.textEdit.newText, "isNumber()");
});
