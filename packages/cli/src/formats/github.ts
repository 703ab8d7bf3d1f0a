import type { Finding } from "@rules-lint/linter";
import type { FileReport } from "../lint/report";
import { printable } from "../terminal/text";
import { linesOf } from "./parts";
import { repositoryPath } from "./repository-path";

const COMMANDS = { error: "error", warning: "warning", info: "notice" } as const;

/** GitHub Actions' workflow commands, which become annotations on a pull request. */
export function format(reports: readonly FileReport[]): string {
  return reports
    .flatMap(({ path, findings }) => {
      const file = repositoryPath(path) ?? path;
      return findings.map((finding) => annotation(file, finding));
    })
    .join("");
}

function annotation(file: string, finding: Finding): string {
  const { start, end } = finding.range;
  const properties = {
    // A line break in a name is escaped as the runner expects, so that the file is still found.
    file: file.replace(/[^\r\n]+/g, printable),
    line: start.line,
    endLine: end.line,
    // GitHub takes columns only for an annotation on one line.
    ...(start.line === end.line && { col: start.column, endColumn: end.column }),
    title: `rules-lint ${finding.check}`,
  };
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  const message = linesOf(finding)
    .join("\n")
    .replace(/[%\r\n]/g, encodeURIComponent);
  return `::${COMMANDS[finding.severity]} ${list.join(",")}::${message}\n`;
}
