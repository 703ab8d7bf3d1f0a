// Sets up code-server, which is VS Code with its real extension host, and keeps it for later runs.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { findProgram } from "./programs.js";

/** VS Code 1.100, the last release of code-server that runs on Node 20. */
const VERSION = "4.100.3";
const ATTEMPTS = 3;

/** Returns the path of code-server's entry script. The first call takes a minute or two. */
export function ensureCodeServer() {
  const cache = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "rules-lint");
  // Its native modules fit one version of Node.
  const home = path.join(cache, `code-server-${VERSION}-abi${process.versions.modules}`);
  if (!fs.existsSync(home)) {
    console.error(`Setting up code-server ${VERSION} in ${home}`);
    fs.mkdirSync(cache, { recursive: true });
    // Moved into place when complete, so that an interrupted set-up is never reused.
    const scratch = fs.mkdtempSync(path.join(cache, "setting-up-"));
    try {
      fs.renameSync(install(scratch), home);
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  }
  return path.join(home, "out/node/entry.js");
}

/** Does by hand what its install scripts would do, leaving out their downloads of binaries. */
function install(scratch) {
  const ripgrep = findProgram("rg");
  npm(scratch, "pack", `code-server@${VERSION}`);
  execFileSync("tar", ["-xzf", `code-server-${VERSION}.tgz`], { cwd: scratch });

  const root = path.join(scratch, "package");
  const vscode = path.join(root, "lib/vscode");
  for (const folder of [root, vscode, path.join(vscode, "extensions")]) {
    npm(folder, "install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund");
  }
  npm(root, "rebuild", "argon2");
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");

  const bin = path.join(vscode, "node_modules/@vscode/ripgrep/bin");
  fs.mkdirSync(bin, { recursive: true });
  fs.symlinkSync(ripgrep, path.join(bin, "rg"));
  return root;
}

function npm(cwd, ...args) {
  // `npm run` passes its own project's settings down, which would send the install there.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(local_)?prefix$/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    npm_config_build_from_source: "true",
    npm_config_ignore_scripts: "false",
  };
  for (let attempt = 1; ; attempt++) {
    try {
      execFileSync("npm", args, { cwd, env, stdio: "pipe", maxBuffer: Infinity });
      return;
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
    }
  }
}
