import { type Access, ACTIONS, groupAudiences, type PathAccess, type Permission } from "@rules-lint/engine";
import { splitPath } from "@rules-lint/language";
import type { Paint, Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { codeSpan, tableRow } from "./markdown";
import { type Entry, layOut, wrap } from "./table";

/** Numbers the conditions, which are too long for a cell. */
class Footnotes {
  private readonly numbers = new Map<string, number>();

  markFor(note: string): string {
    if (note === "") return "";
    if (!this.numbers.has(note)) this.numbers.set(note, this.numbers.size + 1);
    return `[${this.numbers.get(note)}]`;
  }

  get notes(): string[] {
    return [...this.numbers.keys()];
  }
}

export function prettyAccess({ paths }: Access, style: Style, width: number): string {
  const footnotes = new Footnotes();
  const top = splitPath(paths[0]?.path ?? "").length;
  const rows = paths.map((row, i) => {
    const keys = splitPath(row.path);
    const name = i === 0 ? row.path : `${"  ".repeat(keys.length - top)}${keys.at(-1)}`;
    const cells = ACTIONS.map((action) =>
      labelsOf(row[action]).map(([label, note]): Entry => ({
        text: `${row[action].isInherited ? "^" : ""}${printable(label)}${footnotes.markFor(note)}`,
        paint: paintFor(label, style),
      })),
    );
    return [[{ text: printable(name) + foldMark(row) }], ...cells];
  });
  const heading = ["path", ...ACTIONS].map((text) => [{ text, paint: style.bold }]);
  const notes = footnotes.notes.flatMap((note) =>
    wrap(`${footnotes.markFor(note)} ${printable(note)}`, width, 4),
  );
  const legend = legendFor(paths).flatMap(([mark, meaning]) =>
    wrap(`${mark.padEnd(6)} ${meaning}`, width, 7).map(style.dim),
  );
  return [layOut([heading, ...rows], width), notes, legend]
    .flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : []))
    .join("\n");
}

export function markdownAccess({ paths }: Access): string {
  const footnotes = new Footnotes();
  const cellOf = (permission: Permission): string =>
    labelsOf(permission)
      .map(([label, note]) => {
        const text = label.includes(" ")
          ? codeSpan(label)
          : label.startsWith("anyone")
            ? `**${label}**`
            : label;
        return `${permission.isInherited ? "^" : ""}${text} ${footnotes.markFor(note)}`.trim();
      })
      .join(", ");
  const heading = ["Path", "Read", "Create", "Update", "Delete"];
  const table = [
    heading,
    heading.map(() => "---"),
    ...paths.map((row) => [
      codeSpan(row.path) + foldMark(row),
      ...ACTIONS.map((action) => cellOf(row[action])),
    ]),
  ].map(tableRow);
  const notes = footnotes.notes.map((note, i) => `${i + 1}. ${codeSpan(note)}`);
  const legend = legendFor(paths).map(([mark, meaning]) => `- ${codeSpan(mark)} ${meaning}`);
  return [table, notes, legend]
    .flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : []))
    .join("\n");
}

function labelsOf(permission: Permission): [label: string, note: string][] {
  return permission.audiences.length > 0 ? [...groupAudiences(permission)] : [[permission.verdict, ""]];
}

function foldMark({ folded }: PathAccess): string {
  return folded.length > 0 ? ` (+${folded.length})` : "";
}

function paintFor(label: string, style: Style): Paint | undefined {
  if (label.startsWith("anyone")) return style.red;
  if (label.startsWith("signed-in")) return style.yellow;
  return label === "nobody" || label === "below" ? style.dim : undefined;
}

/** Explains the marks that the table uses. */
function legendFor(paths: readonly PathAccess[]): [mark: string, meaning: string][] {
  const permissions = paths.flatMap((row) => ACTIONS.map((action) => row[action]));
  const audiences = permissions.flatMap((permission) => permission.audiences);
  const entries: [isUsed: boolean, mark: string, meaning: string][] = [
    [permissions.some(({ isInherited }) => isInherited), "^", "granted by a rule further up"],
    [permissions.some(({ verdict }) => verdict === "below"), "below", "only through a .write further down"],
    [audiences.some(({ who }) => who === "other"), "other", "some other condition: read the rule"],
    [
      audiences.some(({ isCertain }) => !isCertain),
      "?",
      "undecided: not ruled out, but no request was found",
    ],
    [paths.some(({ folded }) => folded.length > 0), "(+n)", "paths folded away, which grant nothing more"],
  ];
  return entries.flatMap(([isUsed, mark, meaning]) => (isUsed ? [[mark, meaning]] : []));
}
