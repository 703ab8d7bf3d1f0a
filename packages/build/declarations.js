// Writes one self-contained declaration file for each entry, since the workspaces are not published.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { generateDtsBundle } from "dts-bundle-generator";

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const [library, plugin] = generateDtsBundle(
  ["packages/cli/src/library.ts", "packages/eslint-plugin/src/index.ts"].map((entry) => ({
    filePath: at(entry),
    // Only what an entry exports by name is public.
    output: { noBanner: true, exportReferencedTypes: false },
  })),
  { preferredConfigPath: at("packages/build/tsconfig.declarations.json") },
);

fs.writeFileSync(at("dist/index.d.ts"), library);
fs.writeFileSync(at("dist/index.d.cts"), library);
// The bundler drops the quotes from this export's name, and TypeScript before 5.6 could not read them either.
fs.writeFileSync(at("dist/eslint-plugin.d.ts"), plugin.replace(/^.* as module\.exports,\n/m, ""));
