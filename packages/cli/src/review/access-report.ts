import { type Access, ACTIONS, type PathAccess, type Permission } from "@rules-lint/engine";
import { splitPath } from "@rules-lint/language";
import type { Paint, Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { type Label, Notes } from "./access-notes";
import { codeSpan, tableRow } from "./markdown";
import { type Entry, layOut, wrap } from "./table";

/** In fewer columns than this, five cells side by side would break their words. */
const NARROWEST_TABLE = 72;

export function prettyAccess({ paths }: Access, style: Style, width: number): string {
  const notes = new Notes();
  return paragraphs(
    width < NARROWEST_TABLE ? listOf(paths, notes, style, width) : tableOf(paths, notes, style, width),
    [...notes.conditions].flatMap(([text, mark]) => wrap(`${mark} ${printable(text)}`, width, 4)),
    [...notes.definitions].flatMap((text) => wrap(printable(text), width, 4)),
    layOut(
      notes.legend.map((texts) => texts.map((text) => [{ text, paint: style.dim }])),
      width,
    ),
  );
}

function tableOf(paths: readonly PathAccess[], notes: Notes, style: Style, width: number): string[] {
  const rows = outlineOf(paths).map(({ name, row, folded }) => [
    [{ text: printable(name) + notes.foldMark(folded) }],
    ...ACTIONS.map((action) => (row ? entriesOf(notes.labelsOf(row[action]), style) : [])),
  ]);
  return layOut([["path", ...ACTIONS].map((text) => [{ text, paint: style.bold }]), ...rows], width);
}

/** Each path, with the actions under it. */
function listOf(paths: readonly PathAccess[], notes: Notes, style: Style, width: number): string[] {
  return tellingRows(paths).flatMap((row) => [
    ...wrap(printable(row.path) + notes.foldMark(row.folded.length), width).map(style.bold),
    ...layOut(
      ACTIONS.map((action) => [[{ text: `  ${action}` }], entriesOf(notes.labelsOf(row[action]), style)]),
      width,
    ),
  ]);
}

function entriesOf(labels: readonly Label[], style: Style): Entry[] {
  return labels.map(({ prefix, name, mark }) => ({
    text: prefix + printable(name) + mark,
    paint: paintFor(name, style),
  }));
}

export function markdownAccess({ paths }: Access): string {
  const notes = new Notes();
  const cellOf = (permission: Permission): string =>
    notes
      .labelsOf(permission)
      .map(({ prefix, name, mark }) => {
        // Only the name of a credential holds a space, and the user's text with it.
        const text = name.includes(" ") ? codeSpan(name) : name.startsWith("anyone") ? `**${name}**` : name;
        return `${prefix}${text} ${mark}`.trim();
      })
      .join(", ");
  const heading = ["Path", "Read", "Create", "Update", "Delete"];
  const rows = tellingRows(paths).map((row) => [
    codeSpan(row.path) + notes.foldMark(row.folded.length),
    ...ACTIONS.map((action) => cellOf(row[action])),
  ]);
  return paragraphs(
    [heading, heading.map(() => "---"), ...rows].map(tableRow),
    [...notes.conditions.keys()].map((text, i) => `${i + 1}. ${codeSpan(text)}`),
    [
      ...[...notes.definitions].map((text) => `- ${codeSpan(text)}`),
      ...notes.legend.map(([mark, meaning]) => `- ${codeSpan(mark)} ${meaning}`),
    ],
  );
}

/** Without the paths that only lead to others. */
function tellingRows(paths: readonly PathAccess[]): PathAccess[] {
  return paths.filter((row, i) => i === 0 || row.changesAccess);
}

interface Branch {
  /** Indented. */
  readonly name: string;
  /** Absent for a mere heading. */
  readonly row: PathAccess | undefined;
  readonly folded: number;
}

/** A path that only leads to others is a heading for them, or part of the name if there is but one. */
function outlineOf(paths: readonly PathAccess[]): Branch[] {
  const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";
  const children = new Map<string, PathAccess[]>();
  for (const row of paths.slice(1))
    children.set(parentOf(row.path), [...(children.get(parentOf(row.path)) ?? []), row]);

  function branches(row: PathAccess, name: string, level: number, foldedAbove = 0): Branch[] {
    const below = children.get(row.path) ?? [];
    const folded = foldedAbove + row.folded.length;
    const hasCells = level === 0 || row.changesAccess;
    const keyOf = ({ path }: PathAccess): string => splitPath(path).at(-1) ?? "";
    const [only, second] = below;
    if (!hasCells && only && !second) return branches(only, `${name}/${keyOf(only)}`, level, folded);
    return [
      { name: "  ".repeat(level) + name, row: hasCells ? row : undefined, folded },
      ...below.flatMap((child) => branches(child, keyOf(child), level + 1)),
    ];
  }
  return paths[0] ? branches(paths[0], paths[0].path, 0) : [];
}

function paintFor(name: string, style: Style): Paint | undefined {
  if (name.startsWith("anyone")) return style.red;
  if (name.startsWith("signed-in")) return style.yellow;
  return name === "nobody" || name === "below" ? style.dim : undefined;
}

function paragraphs(...groups: readonly string[][]): string {
  return groups.flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : [])).join("\n");
}
