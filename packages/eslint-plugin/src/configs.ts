import { CATALOGUE } from "@rules-lint/linter";
import type { ESLint, Linter } from "eslint";
import { USUAL_FILES } from "./file-names";
import { LANGUAGE_ID } from "./language";

/** A config for all JSON files also matches ours, and ESLint stops if these are on for another language. */
const JSON_RULES = [
  "no-duplicate-keys",
  "no-empty-keys",
  "no-unnormalized-keys",
  "no-unsafe-values",
  "sort-keys",
  "top-level-interop",
];

export function configOf(name: "recommended" | "strict", plugin: ESLint.Plugin): Linter.Config {
  const isStrict = name === "strict";
  const rules: Linter.RulesRecord = {};
  for (const id of JSON_RULES) rules[`json/${id}`] = "off";
  for (const { id, severity } of CATALOGUE) {
    if (isStrict || severity !== "info") rules[`rules-lint/${id}`] = severity === "error" ? "error" : "warn";
  }
  return {
    name: `rules-lint/${name}`,
    files: USUAL_FILES,
    plugins: { "rules-lint": plugin },
    language: LANGUAGE_ID,
    ...(isStrict && { languageOptions: { strict: true } }),
    rules,
  };
}
