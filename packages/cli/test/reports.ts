import { LineIndex } from "@rules-lint/language";
import type { Finding } from "@rules-lint/linter";
import type { FileReport } from "../src/lint/report";

/** A report of one finding. In the text, «…» marks its place and ‹…› a related one. */
export function reportOn(
  marked: string,
  finding: Partial<Finding> = {},
  file: Partial<FileReport> = {},
): FileReport {
  const bare = (part: string) => part.replace(/[«»‹›]/g, "");
  const text = bare(marked);
  const offsetOf = (sign: string) => bare(marked.slice(0, marked.indexOf(sign))).length;
  const between = (open: string, close: string) =>
    new LineIndex(text).rangeOf({ start: offsetOf(open), end: offsetOf(close) });
  const defaults: Finding = {
    check: "type-mismatch",
    severity: "warning",
    message: "Message.",
    help: "Help.",
    rulePath: "/a/.read",
    range: between("«", "»"),
    related: marked.includes("‹") ? [{ message: "because of this", range: between("‹", "›") }] : [],
    fixes: [],
  };
  const counts = { undecided: 0, fixed: 0, accepted: 0 };
  return {
    path: "r.json",
    text,
    findings: [{ ...defaults, ...finding }],
    isStrict: false,
    offersFix: true,
    ...counts,
    ...file,
  };
}
