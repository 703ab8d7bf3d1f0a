// Bundles the published package into dist/. It prints nothing on stdout, which `npm pack` needs for itself.
import "./generate.js";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { thirdPartyLicences } from "./licences.js";

const root = fileURLToPath(new URL("../../", import.meta.url));
const dist = path.join(root, "dist");

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  // jsonc-parser's `main` is a UMD file whose imports a bundler cannot follow.
  mainFields: ["module", "main"],
  logLevel: "warning",
  metafile: true,
};
const ESM_BANNER =
  'import { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);';

/** Large and seldom needed. Each is a file of its own, so that Node does not even parse it at start-up. */
const SPLIT_OFF = new Map([
  ["iconv-lite", "iconv-lite.cjs"],
  ["@rules-lint/language-server", "language-server.cjs"],
]);

const splitOff = {
  name: "split-off",
  setup(build) {
    build.onResolve({ filter: /^(iconv-lite|@rules-lint\/language-server)$/ }, ({ path: name, kind }) =>
      kind === "entry-point" ? undefined : { path: `./${SPLIT_OFF.get(name)}`, external: true },
    );
  },
};

/** Commander imports child_process for a feature that we do not use, and that loads half of Node. */
const lateChildProcess = {
  name: "late-child-process",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path: name, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path: name, namespace: "late" } : undefined,
    );
    build.onLoad({ filter: /^/, namespace: "late" }, () => ({
      contents: 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
    }));
  },
};

function bundle(entry, name, options = {}) {
  const isEsm = name.endsWith(".js");
  return esbuild.build({
    ...COMMON,
    entryPoints: [entry],
    outfile: path.join(dist, name),
    format: isEsm ? "esm" : "cjs",
    // In CommonJS, `import()` becomes `require`, which spares starting Node's module loader.
    ...(isEsm ? { banner: { js: ESM_BANNER } } : { supported: { "dynamic-import": false } }),
    plugins: [splitOff, lateChildProcess],
    ...options,
  });
}

async function writeConfigSchema() {
  const { outputFiles } = await bundle("packages/workspace/src/config/schema.ts", "schema.cjs", {
    write: false,
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  fs.writeFileSync(
    path.join(dist, "config.schema.json"),
    `${JSON.stringify(module.exports.CONFIG_SCHEMA, null, 2)}\n`,
  );
}

function saveBytecode() {
  const args = ["packages/build/save-bytecode.js", "packages/build/warm-up.rules.json", "--fail-on=never"];
  execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
}

fs.mkdirSync(dist, { recursive: true });
for (const name of fs.readdirSync(dist)) if (name.endsWith(".cache")) fs.rmSync(path.join(dist, name));
const results = await Promise.all([
  bundle("packages/cli/src/bin.ts", "rules-lint.cjs"),
  bundle("packages/cli/src/main.ts", "cli.cjs"),
  bundle("packages/cli/src/library.ts", "index.js"),
  bundle("packages/cli/src/library.ts", "index.cjs"),
  bundle("iconv-lite", "iconv-lite.cjs"),
  bundle("packages/language-server/src/index.ts", "language-server.cjs"),
  bundle("packages/eslint-plugin/src/index.ts", "eslint-plugin.js"),
  writeConfigSchema(),
]);
fs.writeFileSync(path.join(dist, "THIRD-PARTY-LICENSES.txt"), thirdPartyLicences(results, root));
saveBytecode();
