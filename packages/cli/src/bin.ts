#!/usr/bin/env node
// Starts the bundle of main.ts with the bytecode that the build saved for it, since compiling is much of a
// short run. Under any other Node there is no such file, and the bundle is compiled as usual.
import fs from "node:fs";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const filename = path.join(__dirname, "cli.cjs");

export const cachePath = path.join(
  __dirname,
  `cli-${process.platform}-${process.arch}-${process.version}.cache`,
);
export const script = new Script(`(function (require) {${fs.readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: fs.existsSync(cachePath) ? fs.readFileSync(cachePath) : undefined,
});

// A run ends before inlining pays for its compiling. It was measured, and so is set, only on this Node.
if (process.version.startsWith("v20.")) setFlagsFromString("--no-turbo-inlining");

(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
