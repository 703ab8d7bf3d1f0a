import { type Edit, LineIndex } from "@rules-lint/language";
import type { Finding, Fix } from "./finding";
import { lint } from "./lint";
import type { LintOptions } from "./options";

/** One fix can uncover another, but never without end. ESLint stops at the same number. */
const MOST_PASSES = 10;

export interface Fixed {
  readonly text: string;
  readonly fixCount: number;
  /** What is left. */
  readonly findings: Finding[];
}

/** Applies the safe fixes until there are none left. */
export function fix(text: string, options: LintOptions = {}): Fixed {
  let result: Fixed = { text, fixCount: 0, findings: lint(text, options) };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = applyFixes(
      result.text,
      result.findings.flatMap(({ fixes }) => fixes.find(({ safe }) => safe) ?? []),
    );
    if (next.fixCount === 0) break;
    result = {
      text: next.text,
      fixCount: result.fixCount + next.fixCount,
      findings: lint(next.text, options),
    };
  }
  return result;
}

/** Applies each fix whole or not at all. One that touches an earlier one is left for the next pass. */
export function applyFixes(text: string, fixes: readonly Fix[]): { text: string; fixCount: number } {
  const lines = new LineIndex(text);
  const byPlace = (a: Edit | undefined, b: Edit | undefined): number =>
    (a?.span.start ?? 0) - (b?.span.start ?? 0);
  const sorted = fixes
    .map(({ edits }) =>
      edits.map((edit): Edit => ({ span: lines.spanOf(edit.range), text: edit.text })).sort(byPlace),
    )
    .sort((a, b) => byPlace(a[0], b[0]));
  let [fixed, copiedTo, fixCount] = ["", 0, 0];
  for (const edits of sorted) {
    if (fixCount > 0 && (edits[0]?.span.start ?? 0) <= copiedTo) continue;
    for (const edit of edits) {
      fixed += text.slice(copiedTo, edit.span.start) + edit.text;
      copiedTo = edit.span.end;
    }
    fixCount++;
  }
  return { text: fixed + text.slice(copiedTo), fixCount };
}
