import type { Severity } from "@rules-lint/linter";
import type { CommonOptions } from "../common-options";
import type { FormatName } from "../formats";

export interface LintFlags extends CommonOptions<FormatName> {
  readonly strict?: boolean;
  readonly failOn: Severity | "never";
  readonly fix?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly onlyRulesFiles?: boolean;
  readonly stdinFilename?: string;
}
