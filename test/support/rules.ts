/** A rules file in which each user may read their own node, with `.read` on line 5. */
export function rulesWith(read: string): string {
  return `{\n  "rules": {\n    "users": {\n      "$uid": {\n        ".read": "${read}"\n      }\n    }\n  }\n}\n`;
}

export const CLEAN = rulesWith("auth != null && auth.uid === $uid");
/** One unknown-variable error, at 5:19. */
export const MISSPELT = rulesWith("aut.uid === $uid");
/** One unused-suppression warning. */
export const WARNED = `// rules-lint-disable-file no-such-check\n${CLEAN}`;
/** One json-syntax error, whose safe fix gives `CLEAN`. */
export const FIXABLE = CLEAN.replace('".read":', '".read"');

/** The check ids in a JSON report, by file. */
export function checksIn(stdout: string): Record<string, string[]> {
  const { files } = JSON.parse(stdout) as { files: { path: string; findings: { check: string }[] }[] };
  return Object.fromEntries(files.map(({ path, findings }) => [path, findings.map(({ check }) => check)]));
}
