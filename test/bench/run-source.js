// node run-source.js FILE.ts [ARG...]: runs a benchmark that imports the packages' source.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { buildSync } from "esbuild";

const [entry, ...args] = process.argv.slice(2);
const outfile = path.resolve("node_modules/.cache", `bench-${path.parse(entry).name}.cjs`);
buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", mainFields: ["module", "main"] });
const cwd = process.env.INIT_CWD;
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { cwd, stdio: "inherit" }).status ?? 1;
