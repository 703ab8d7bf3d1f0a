import type { Finding } from "@rules-lint/linter";
import type { FileReport } from "../lint/report";
import { printable } from "../terminal/text";
import { linesOf, placeOf } from "./parts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A suite for each file, with a failed case for each finding, or one passed case if it is clean. */
export function format(reports: readonly FileReport[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributes({ name: "rules-lint", ...countsOf(reports) })}>`,
    ...reports.flatMap(suite),
    "</testsuites>\n",
  ].join("\n");
}

function countsOf(reports: readonly FileReport[]): Record<string, number> {
  const failures = reports.reduce((sum, { findings }) => sum + findings.length, 0);
  return {
    tests: failures + reports.filter(({ findings }) => findings.length === 0).length,
    failures,
    errors: 0,
  };
}

function suite(report: FileReport): string[] {
  const { path, findings } = report;
  return [
    `  <testsuite ${attributes({ name: path, ...countsOf([report]), skipped: 0 })}>`,
    ...findings.flatMap((finding) => failedCase(path, finding)),
    ...(findings.length === 0
      ? [`    <testcase ${attributes({ name: "no findings", classname: path, file: path })}/>`]
      : []),
    "  </testsuite>",
  ];
}

function failedCase(path: string, finding: Finding): string[] {
  const { check, rulePath, severity, message, range } = finding;
  const { line, column } = range.start;
  // Viewers merge cases of the same name.
  const name = `${check} at ${rulePath} (${line}:${column})`;
  const body = [placeOf(path, range.start), ...linesOf(finding)].map(escaped).join("\n");
  return [
    `    <testcase ${attributes({ name, classname: path, file: path, line })}>`,
    `      <failure ${attributes({ type: severity, message })}>${body}</failure>`,
    "    </testcase>",
  ];
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escaped(String(value))}"`)
    .join(" ");
}

/** XML 1.0 cannot hold most control characters even as references, so they are spelt out. */
function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
