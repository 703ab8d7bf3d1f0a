import { type Diff, diff as diffFiles } from "@rules-lint/engine";
import type { DialectName } from "@rules-lint/language";
import { expectObject } from "./arguments";
import { expectWorkingRules } from "./rules";

export interface DiffOptions {
  /** Firebase by default. */
  readonly dialect?: DialectName;
}

/**
 * Compares what two versions of a rules file allow. It reads no file and no configuration.
 * Rules that the server would refuse throw a `SyntaxError`.
 */
export function diff(oldText: string, newText: string, options: DiffOptions = {}): Diff {
  expectObject(options, ["dialect"], "diff: options");
  return diffFiles(
    expectWorkingRules(oldText, options.dialect, "diff", "oldText"),
    expectWorkingRules(newText, options.dialect, "diff", "newText"),
  );
}
