import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Builds once before the tests, which run the bundles that users get. */
export default function setup() {
  const script = fileURLToPath(new URL("../../packages/build/build.js", import.meta.url));
  execFileSync(process.execPath, [script], { stdio: "inherit" });
}
