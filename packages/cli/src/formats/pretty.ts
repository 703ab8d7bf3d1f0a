import type { Finding } from "@rules-lint/linter";
import type { FileReport } from "../lint/report";
import type { Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { colourOf, placeOf } from "./parts";
import { Snippets } from "./snippet";
import { summaryOf } from "./summary";

export function format(reports: readonly FileReport[], style: Style): string {
  if (reports.length === 0) return "";
  const blocks = reports.flatMap(({ path, text, findings }) => {
    const snippets = new Snippets(text, style);
    return findings.map((finding) => describe(finding, path, snippets, style));
  });
  return [...blocks, summaryOf(reports, style)].map((lines) => `${lines.join("\n")}\n`).join("\n");
}

function describe(finding: Finding, path: string, snippets: Snippets, style: Style): string[] {
  const { check, severity, message, range, related, example, help } = finding;
  const { bold, blue } = style;
  const colour = colourOf(severity, style);
  const { margin, rows } = snippets.show([
    { range, sign: "^", paint: colour, label: "" },
    ...related.map((place) => ({ range: place.range, sign: "-", paint: blue, label: place.message })),
  ]);
  const footnote = (title: string, text: string): string =>
    `${margin} ${blue("=")} ${bold(`${title}:`)} ${printable(text)}`;
  return [
    bold(`${colour(`${severity}[${check}]`)}: ${printable(message)}`),
    `${margin}${blue("-->")} ${placeOf(path, range.start)}`,
    ...rows,
    ...(example === undefined ? [] : [footnote("example", example)]),
    footnote("help", help),
  ];
}
