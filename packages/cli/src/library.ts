// The published library. What is exported here must keep working.
export { lint } from "./library/lint";
export type { DialectName, Position, Range } from "@rules-lint/language";
export type {
  Finding,
  Fix,
  IgnoreEntry,
  LintOptions,
  RelatedPlace,
  Severity,
  TextEdit,
} from "@rules-lint/linter";
