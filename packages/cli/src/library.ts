// The published library. What is exported here must keep working.
export { access, type AccessOptions } from "./library/access";
export { diff, type DiffOptions } from "./library/diff";
export { lint } from "./library/lint";
export { simulate, type SimulateOptions } from "./library/simulate";
export type {
  Access,
  Audience,
  Change,
  Credential,
  Diff,
  Json,
  PathAccess,
  Permission,
  Query,
  Reason,
  RequestInput,
  ShownValue,
  Simulation,
  TraceStep,
} from "@rules-lint/engine";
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
