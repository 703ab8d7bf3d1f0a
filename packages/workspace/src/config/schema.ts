import { DIALECTS, type DialectName } from "@rules-lint/language";
import { CATALOGUE } from "@rules-lint/linter";

export const CONFIG_FILE_NAME = "rules-lint.config.json";
export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];
export const CHECK_IDS = CATALOGUE.map(({ id }) => id);
export const CHECK_LEVELS = ["error", "warning", "info", "off"] as const;

/** The configuration's JSON Schema. The reader takes its keys from here, so the two cannot drift apart. */
export const CONFIG_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "rules-lint configuration",
  type: "object",
  allowComments: true,
  allowTrailingCommas: true,
  additionalProperties: false,
  properties: {
    $schema: { description: "Where an editor finds this schema.", type: "string" },
    dialect: { description: "The server that the rules are for.", enum: DIALECT_NAMES, default: "firebase" },
    strict: { description: "Also report the info findings.", type: "boolean", default: false },
    files: {
      description: "Further rules files, relative to this file. * and ** are wildcards.",
      type: "array",
      items: { type: "string", minLength: 1 },
    },
    checks: {
      description: "Another severity for a check, or off.",
      type: "object",
      additionalProperties: false,
      properties: Object.fromEntries(
        CATALOGUE.map(({ id, summary, severity }) => [
          id,
          { description: summary, enum: CHECK_LEVELS, default: severity },
        ]),
      ),
    },
    ignore: {
      description: "Findings to silence, by check and place in the rules.",
      type: "array",
      items: {
        type: "object",
        additionalProperties: false,
        required: ["check"],
        properties: {
          check: { description: "The check to silence.", enum: CHECK_IDS },
          path: {
            description: "A path in the rules, such as /users/$uid. It covers its subtree.",
            type: "string",
            default: "/",
          },
          reason: { description: "Why the finding is acceptable.", type: "string" },
        },
      },
    },
  },
} as const;
