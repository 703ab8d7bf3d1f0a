export const EXIT = {
  passed: 0,
  /** Findings, a failed test, a denied request, or a change that may widen access. */
  failed: 1,
  /** Wrong usage, or a file that cannot be read. */
  trouble: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The gravest code of a run is the one that it ends with. The process is left to end by itself. */
export function exitWith(code: ExitCode): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.passed), code);
}
