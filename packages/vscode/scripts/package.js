// Builds rules-lint.vsix in the repository's root. The root's build must have run.
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import * as esbuild from "esbuild";
import { thirdPartyLicences } from "../../build/licences.js";
import { grammar } from "../syntax/grammar.js";

const here = path.dirname(import.meta.dirname);
const root = path.join(here, "../..");
const staged = path.join(here, "dist");
/** vsce is kept outside the workspaces, so that installing rules-lint from git does not fetch it. */
const tools = path.join(root, "test/editors");

const readJson = (folder, name) => JSON.parse(fs.readFileSync(path.join(folder, name), "utf8"));
const stageJson = (name, value) => fs.writeFileSync(path.join(staged, name), JSON.stringify(value, null, 2));
const stageCopy = (folder, name) =>
  fs.copyFileSync(path.join(folder, name), path.join(staged, path.basename(name)));

async function stage() {
  fs.rmSync(staged, { recursive: true, force: true });
  const bundles = await esbuild.build({
    absWorkingDir: here,
    entryPoints: { extension: "src/extension.ts", server: "src/server-main.ts" },
    outdir: staged,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["vscode"],
    metafile: true,
    logLevel: "warning",
  });
  fs.writeFileSync(path.join(staged, "THIRD-PARTY-LICENSES.txt"), thirdPartyLicences([bundles], here));
  stageJson("grammar.json", grammar);
  stageCopy(here, "syntax/language-configuration.json");
  stageCopy(here, "README.md");
  stageCopy(here, "file-icon.svg");
  stageCopy(root, "dist/config.schema.json");
  stageCopy(root, "LICENSE");
  stageJson("package.json", {
    ...readJson(here, "package.json"),
    // In the workspaces, the root has this name.
    name: "rules-lint",
    version: readJson(root, "package.json").version,
    dependencies: undefined,
    devDependencies: undefined,
    files: fs.readdirSync(staged),
  });
}

function installTools() {
  try {
    execSync("npm ls", { cwd: tools, stdio: "ignore" });
  } catch {
    execSync("npm ci --no-audit --no-fund --loglevel=error", { cwd: tools, stdio: "inherit" });
  }
}

await stage();
installTools();
execFileSync(
  process.execPath,
  [
    path.join(tools, "node_modules/@vscode/vsce/vsce"),
    ...["package", "--no-dependencies", "--allow-missing-repository"],
    ...["--out", path.join(root, "rules-lint.vsix")],
  ],
  { cwd: staged, stdio: "inherit" },
);
