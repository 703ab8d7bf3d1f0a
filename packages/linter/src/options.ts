import type { DialectName } from "@rules-lint/language";
import type { Severity } from "./finding";

export interface IgnoreEntry {
  readonly check: string;
  /** Covers its subtree. Any `$name` stands for the wildcard at its level. Without it, the whole file. */
  readonly path?: string;
  readonly reason?: string;
}

export interface LintOptions {
  /** Firebase by default. */
  readonly dialect?: DialectName;
  /** Also report the info findings. */
  readonly strict?: boolean;
  readonly checks?: Readonly<Record<string, Severity | "off">>;
  readonly ignore?: readonly IgnoreEntry[];
  /** `ignore` also serves other files, so an entry that silences nothing here may still be needed. */
  readonly ignoreIsShared?: boolean;
  /** The encoding that the text was decoded from, such as "UTF-16LE", if it was not UTF-8. */
  readonly encoding?: string;
  /** In milliseconds. It only words messages: whether a date has passed. */
  readonly now?: number;
}
