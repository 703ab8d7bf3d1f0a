// The step of action.yml: annotates the findings, then puts the change of access in the job summary.
import fs from "node:fs";
import { readInputs, UsageError } from "./inputs.js";
import { rulesLint } from "./programs.js";
import { compareWithBase } from "./summary.js";

function fail(status, message) {
  console.log(`::error title=rules-lint::${message}`);
  process.exitCode = Math.max(process.exitCode ?? 0, status);
}

try {
  const inputs = readInputs(process.env);
  const args = ["--format=github", ...inputs.commonFlags, ...inputs.lintFlags, "--", ...inputs.paths];
  process.exitCode = rulesLint(args, { stdio: "inherit" }).status;

  if (inputs.diffBase) {
    const { markdown, isNoWider } = compareWithBase(inputs);
    fs.appendFileSync(process.env.GITHUB_STEP_SUMMARY, markdown);
    if (inputs.failsOnWider && !isNoWider) fail(1, "Access may be wider than before. See the job summary.");
  }
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  fail(2, error.message);
}
