import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import * as library from "../packages/cli/src/library";
import { freshClone, INSTALL_TIMEOUT, lendPackages, pack, run, succeed } from "./support/programs";
import { type Content, project } from "./support/project";

const BAD_RULES = { rules: { ".read": "auht != null" } };

const clone = freshClone();

function projectWith(source: string, files: Record<string, Content> = {}) {
  const app = project({ "package.json": { private: true }, ...files });
  succeed(["npm", "install", "--save-dev", source], app.root);
  return app;
}

function expectWorkingCommand(source: string) {
  const app = projectWith(source, { "database.rules.json": BAD_RULES });
  const lint = () => run(["npx", "--no", "rules-lint"], app.root);
  expect(lint()).toMatchObject({ status: 1, stdout: expect.stringContaining("unknown-variable") });
  app.write("database.rules.json", { rules: { ".read": false } });
  expect(lint().status).toBe(0);
  expect(fs.readdirSync(app.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "rules-lint",
  ]);
}

test("installed from a git URL, the command lints a file", { timeout: INSTALL_TIMEOUT }, () => {
  expectWorkingCommand(`git+${pathToFileURL(clone)}`);
});

describe("installed from the tarball", () => {
  let tarball: string;
  beforeAll(() => void (tarball = pack(clone)), INSTALL_TIMEOUT);

  test("the command lints a file", () => expectWorkingCommand(tarball));

  test.each([
    ["main.mjs", (name: string) => `(await import("${name}"))`, ".default"],
    ["main.cjs", (name: string) => `require("${name}")`, ""],
  ])("the library and the plugin load in %s", (main, load, member) => {
    const app = projectWith(tarball, {
      [main]: `
        const library = ${load("rules-lint")};
        console.log(JSON.stringify({
          names: Object.keys(library).sort(),
          found: library.lint(${JSON.stringify(JSON.stringify(BAD_RULES))}).map(({ check }) => check),
          configs: Object.keys(${load("rules-lint/eslint-plugin")}${member}.configs),
        }));`,
    });
    expect(JSON.parse(succeed([process.execPath, main], app.root))).toEqual({
      names: Object.keys(library).sort(),
      found: ["unknown-variable"],
      configs: ["recommended", "strict"],
    });
  });

  /** Without Node's types and with the package's own checked, so that any outside reference fails. */
  function typeCheck(files: Record<string, string>, packages: string[] = []) {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: "nodenext",
      skipLibCheck: false,
      types: [],
    };
    const app = projectWith(tarball, { ...files, "tsconfig.json": { compilerOptions } });
    lendPackages(app.root, ["typescript", ...packages]);
    const { status, stdout } = run([process.execPath, "node_modules/typescript/bin/tsc"], app.root);
    return { status, stdout };
  }

  test("all that the library exports has types, which need no other package", () => {
    const consumer = `
      import { ${Object.keys(library).join(", ")}, type Finding } from "rules-lint";
      const findings: Finding[] = lint("{}", { dialect: "wilddog" });
      const line: number | undefined = findings[0]?.range.start.line;
      // @ts-expect-error
      lint("{}", { dialect: "firestore" });
      // @ts-expect-error
      findings[0]?.witness?.steps[0]?.noSuchField;`;
    expect(typeCheck({ "esm.mts": consumer, "commonjs.cts": consumer })).toEqual({ status: 0, stdout: "" });
  });

  test("the plugin has types that ESLint's own accept", () => {
    const consumer = `
      import { defineConfig } from "eslint/config";
      import rulesLint from "rules-lint/eslint-plugin";
      export default defineConfig(rulesLint.configs.strict, { plugins: { "rules-lint": rulesLint } });
      // @ts-expect-error
      rulesLint.configs.noSuchConfig;`;
    expect(typeCheck({ "eslint.config.mts": consumer }, ["eslint"])).toEqual({ status: 0, stdout: "" });
  });

  test("the schema ships, and so does the licence of each package that has code in a bundle", () => {
    const app = projectWith(tarball);
    const shipped = (name: string) => app.read(`node_modules/rules-lint/${name}`);
    expect(shipped("LICENSE")).toContain("MIT License");
    expect(JSON.parse(shipped("dist/config.schema.json")).properties).toHaveProperty("dialect");

    // esbuild heads each module's code with its path.
    const bundles = fs
      .readdirSync(app.path("node_modules/rules-lint/dist"))
      .filter((name) => /\.c?js$/.test(name));
    const headings = bundles.flatMap((name) => [
      ...shipped(`dist/${name}`).matchAll(/^\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)/gm),
    ]);
    const bundled = [...new Set(headings.map(([, name]) => name))];
    expect(bundled).toContain("ohm-js");
    const notices = shipped("dist/THIRD-PARTY-LICENSES.txt").split(/^-{80}\n\n/m);
    for (const name of bundled)
      expect(
        notices.find((notice) => notice.startsWith(`${name} `)),
        name,
      ).toMatch(/copyright/i);
  });
});
