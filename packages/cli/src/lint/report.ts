import type { Finding, Severity } from "@rules-lint/linter";

export interface FileReport {
  /** As the user gave it, or relative to the current folder. */
  readonly path: string;
  /** What the findings' ranges refer to: after `--fix`, the new text. */
  readonly text: string;
  readonly findings: readonly Finding[];
  /** Whether info findings were looked for. */
  readonly isStrict: boolean;
  /** Questions that the solver could not answer. */
  readonly undecided: number;
  /** Fixes that were written to the file. */
  readonly fixed: number;
  /** Whether to point out `--fix`: it works on this file, and has not been tried. */
  readonly offersFix: boolean;
  /** Findings that the baseline took out. */
  readonly accepted: number;
}

/** Gravest first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

export function hasSafeFix({ fixes }: Finding): boolean {
  return fixes.some(({ safe }) => safe);
}
