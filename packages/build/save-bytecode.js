// Runs the built command on the arguments, then saves all that V8 compiled for it. See packages/cli/src/bin.ts.
import fs from "node:fs";
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";

const { script, cachePath } = createRequire(import.meta.url)("../../dist/rules-lint.cjs");

process.on("exit", () => {
  // V8 takes the file only under the flags that it was saved with, and bin.ts reads it before changing this one.
  setFlagsFromString("--turbo-inlining");
  // V8 trusts the file, so it must never be seen half written.
  fs.writeFileSync(`${cachePath}.${process.pid}`, script.createCachedData());
  fs.renameSync(`${cachePath}.${process.pid}`, cachePath);
});
