import { CATALOGUE } from "@rules-lint/linter";
import type { ESLint, Linter } from "eslint";
import { version } from "../../../package.json";
import { configOf } from "./configs";
import { language } from "./language";
import { ruleOf } from "./rule";

export interface RulesLintPlugin extends ESLint.Plugin {
  readonly configs: {
    /** What `rules-lint` reports. */
    readonly recommended: Linter.Config;
    /** What `rules-lint --strict` reports. */
    readonly strict: Linter.Config;
  };
}

const parts: ESLint.Plugin = {
  meta: { name: "rules-lint", namespace: "rules-lint", version },
  languages: { "database-rules": language },
  rules: Object.fromEntries(CATALOGUE.map((check) => [check.id, ruleOf(check)])),
};

// ESLint refuses two objects under one plugin name, so the configs hold the very object that is exported.
const plugin: RulesLintPlugin = Object.assign(parts, {
  configs: { recommended: configOf("recommended", parts), strict: configOf("strict", parts) },
});

export default plugin;
// What `require` gives, in an eslint.config.cjs.
export { plugin as "module.exports" };
