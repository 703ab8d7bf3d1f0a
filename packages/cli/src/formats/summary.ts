import { countOf, listOf } from "@rules-lint/language";
import { type FileReport, hasSafeFix, SEVERITIES } from "../lint/report";
import type { Style } from "../terminal/style";
import { colourOf } from "./parts";

/** The lines that close the pretty report. */
export function summaryOf(reports: readonly FileReport[], style: Style): string[] {
  const total = (count: (report: FileReport) => number): number =>
    reports.reduce((sum, report) => sum + count(report), 0);
  const fixed = total((report) => report.fixed);
  const accepted = total((report) => report.accepted);
  const undecided = total((report) => report.undecided);
  const fixable = total(({ offersFix, findings }) => (offersFix ? findings.filter(hasSafeFix).length : 0));
  const tallies = SEVERITIES.flatMap((severity) => {
    const count = total(({ findings }) => findings.filter((finding) => finding.severity === severity).length);
    const noun = severity === "info" ? "info finding" : severity;
    return count > 0 ? [colourOf(severity, style)(countOf(count, noun))] : [];
  });
  const outcome =
    tallies.length > 0 ? listOf(tallies) : style.green(accepted > 0 ? "no new findings" : "no findings");
  return [
    style.bold(`Checked ${countOf(reports.length, "file")}: ${outcome}.`),
    fixed > 0 && `Applied ${fixed} ${fixed === 1 ? "fix" : "fixes"}.`,
    fixable > 0 && `Run again with --fix to mend ${countOf(fixable, "finding")}.`,
    accepted > 0 && `The baseline accepts ${countOf(accepted, "finding")}.`,
    undecided > 0 &&
      `The solver left ${countOf(undecided, "question")} undecided, so some findings may be missing.`,
  ].filter((line) => line !== false);
}
