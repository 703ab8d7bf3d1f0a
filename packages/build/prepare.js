// Makes the whole package from a bare clone. npm runs it on install, on pack, and when installing from git.
// It prints nothing on stdout: pre-commit 3 takes all that `npm pack` prints there for the tarball's name.
import { execSync } from "node:child_process";
import fs from "node:fs";

const root = new URL("../../", import.meta.url);

// A global install from git passes --global to its inner install, which then skips the build's tools.
if (!fs.existsSync(new URL("node_modules/esbuild", root))) {
  execSync(
    "npm ci --global=false --install-links=false --include=dev --ignore-scripts --no-audit --no-fund",
    {
      cwd: root,
      stdio: ["ignore", "ignore", "inherit"],
    },
  );
}

fs.rmSync(new URL("dist", root), { recursive: true, force: true });
await import("./build.js");
await import("./declarations.js");
