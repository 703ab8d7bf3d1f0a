import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** A layer imports only those before it. The adapters sit above them all. */
const LAYERS = ["language", "engine", "linter", "workspace"];
const PURE_LAYERS = ["language", "engine", "linter"];

const throughIndex = {
  regex: "^@rules-lint/[^/]+/|^(\\.\\./)+[^/.]+/src/",
  message: "Import another package through its index.",
};
const noNode = {
  regex: `^node:|^(${builtinModules.join("|")})$`,
  message: "This package also runs in a browser.",
};

function layerConfig(layer, index) {
  const isPure = PURE_LAYERS.includes(layer);
  const upwards = {
    regex: `^@rules-lint/(?!(${LAYERS.slice(0, index).join("|")})$)`,
    message: `Imports point one way: ${LAYERS.join(" <- ")} <- adapters.`,
  };
  return {
    files: [`packages/${layer}/src/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [throughIndex, upwards, ...(isPure ? [noNode] : [])] }],
      ...(isPure && {
        "no-restricted-globals": ["error", "process", "Buffer", "console", "performance", "fetch"],
        "no-restricted-syntax": [
          "error",
          {
            selector:
              "MemberExpression[object.name='Date'][property.name='now'], NewExpression[callee.name='Date'][arguments.length=0]",
            message: "Take the time as an argument.",
          },
        ],
      }),
    },
  };
}

export default defineConfig(
  globalIgnores(["**/dist/", "**/generated/"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Ohm checks that each action declares a parameter for every part of its rule.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "no-restricted-imports": ["error", { patterns: [throughIndex] }],
    },
  },
  LAYERS.map(layerConfig),
);
