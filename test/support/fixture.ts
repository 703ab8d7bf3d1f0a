import { checkNamed, type Finding, type LintOptions } from "@rules-lint/linter";

// The notation is described in docs/adding-a-check.md.
const OPTIONS = /^\/\/ options: (.*)$/;
const EXPECTATION = /^(\s*\/\/\s*)(\^+|@) +(?:(error|warning|info) )?([a-z-]+)(?:: (.+))?$/;

export interface Expectation {
  /** The line that it concerns, in the text without its annotations. */
  line: number;
  /** Absent for `@`, which stands for anywhere on the line. */
  carets?: { column: number; width: number };
  check: string;
  severity?: string;
  /** A part of the message, the help or the example. */
  wording?: string;
}

export interface Fixture {
  /** Without the annotations, so that they can stand anywhere, even within a rule. */
  text: string;
  options: LintOptions;
  expectations: Expectation[];
}

export function parseFixture(source: string): Fixture {
  const lines: string[] = [];
  const expectations: Expectation[] = [];
  let options = {};
  for (const line of source.split("\n")) {
    const [, header] = OPTIONS.exec(line) ?? [];
    const [, lead, marker, severity, check, wording] = EXPECTATION.exec(line.trimEnd()) ?? [];
    if (header) {
      options = JSON.parse(header);
    } else if (check) {
      const carets = marker === "@" ? undefined : { column: lead.length + 1, width: marker.length };
      expectations.push({ line: lines.length, carets, check, severity, wording });
    } else if (/^\s*\/\/\s*[\^@]/.test(line)) {
      throw new Error(`This expectation is malformed: ${line.trim()}`);
    } else {
      lines.push(line);
    }
  }
  return { text: lines.join("\n"), options, expectations };
}

/** What is missing and what is unexpected, each as the two lines that a fixture would hold. */
export function mismatches({ text, expectations }: Fixture, findings: readonly Finding[]): string[] {
  const lines = text.split("\n").map((line) => line.trimEnd());
  const unmet = [...expectations];
  const unexpected = findings
    .map((finding) => asExpectation(finding, lines))
    .filter((found) => {
      const index = unmet.findIndex((expected) => meets(found, expected));
      if (index >= 0) unmet.splice(index, 1);
      return index < 0;
    });
  return [
    ...unmet.map((expected) => `missing:\n${draw(expected, lines)}`),
    ...unexpected.map((found) => `unexpected:\n${draw(found, lines)}`),
  ];
}

function asExpectation(
  { range, check, severity, message, help, example }: Finding,
  lines: string[],
): Expectation {
  const { line, column } = range.start;
  const end = range.end.line === line ? range.end.column : lines[line - 1].length + 1;
  const wording = [message, help, example].join(" ").trim();
  return { line, carets: { column, width: Math.max(1, end - column) }, check, severity, wording };
}

function meets(found: Expectation, { line, carets, check, severity, wording = "" }: Expectation): boolean {
  return (
    found.line === line &&
    found.check === check &&
    found.severity === (severity ?? checkNamed(check)?.severity) &&
    (!carets || (carets.column === found.carets?.column && carets.width === found.carets.width)) &&
    (found.wording ?? "").includes(wording)
  );
}

function draw({ line, carets, check, severity, wording }: Expectation, lines: string[]): string {
  const marker =
    carets && carets.column > 2 ? `//${" ".repeat(carets.column - 3)}${"^".repeat(carets.width)}` : "// @";
  const label = severity && severity !== checkNamed(check)?.severity ? `${severity} ${check}` : check;
  return `${lines[line - 1]}\n${marker} ${label}${wording ? `: ${wording}` : ""}`;
}
