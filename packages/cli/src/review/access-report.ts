import {
  type Access,
  ACTIONS,
  describeAudience,
  describeConditions,
  describeCredential,
  type PathAccess,
  type Permission,
} from "@rules-lint/engine";
import { splitPath } from "@rules-lint/language";
import type { Paint, Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { codeSpan, tableRow } from "./markdown";
import { type Entry, layOut, wrap } from "./table";

/** One line of a cell. */
interface Label {
  /** `^` if it is inherited. */
  readonly prefix: string;
  readonly name: string;
  /** The mark of its conditions, as `[1]`. */
  readonly mark: string;
}

/** What is too long for a cell. It gathers what the cells need as they are made. */
class Notes {
  readonly conditions = new Map<string, string>();
  readonly roles = new Set<string>();
  private readonly marks = new Set<string>();

  labelsOf({ verdict, audiences }: Permission): Label[] {
    this.marks.add(verdict);
    const labels = audiences.map((audience): Label => {
      const { who, credentials, isInherited, isCertain } = audience;
      for (const mark of [who, isInherited && "^", !isCertain && "?"]) if (mark) this.marks.add(mark);
      for (const credential of credentials.filter(({ kind }) => kind === "role"))
        this.roles.add(`${describeCredential(credential)}: ${credential.test}`);
      const mark = this.markFor(describeConditions(audience));
      return { prefix: isInherited ? "^" : "", name: describeAudience(audience), mark };
    });
    if (labels.length === 0) return [{ prefix: "", name: verdict, mark: "" }];
    return [...new Map(labels.map((label) => [JSON.stringify(label), label])).values()];
  }

  foldMark(count: number): string {
    if (count > 0) this.marks.add("(+n)");
    return count > 0 ? ` (+${count})` : "";
  }

  get legend(): [mark: string, meaning: string][] {
    return Object.entries(MEANINGS).filter(([mark]) => this.marks.has(mark));
  }

  private markFor(condition: string): string {
    if (condition !== "" && !this.conditions.has(condition))
      this.conditions.set(condition, `[${this.conditions.size + 1}]`);
    return this.conditions.get(condition) ?? "";
  }
}

const MEANINGS = {
  "^": "let in by a rule further up",
  below: "only through a .write further down",
  other: "some signed-in users, but not a stranger: read the rule",
  "?": "not ruled out, but no single request was found; it may take a multi-path update",
  "(+n)": "paths folded away, which grant nothing more",
};

export function prettyAccess({ paths }: Access, style: Style, width: number): string {
  const notes = new Notes();
  const rows = outlineOf(paths).map(({ name, row, folded }) => [
    [{ text: printable(name) + notes.foldMark(folded) }],
    ...ACTIONS.map((action) =>
      (row ? notes.labelsOf(row[action]) : []).map(({ prefix, name, mark }): Entry => ({
        text: prefix + printable(name) + mark,
        paint: paintFor(name, style),
      })),
    ),
  ]);
  const heading = ["path", ...ACTIONS].map((text) => [{ text, paint: style.bold }]);
  return paragraphs(
    layOut([heading, ...rows], width),
    [...notes.conditions].flatMap(([text, mark]) => wrap(`${mark} ${printable(text)}`, width, 4)),
    [...notes.roles].flatMap((text) => wrap(printable(text), width, 4)),
    notes.legend.flatMap(([mark, meaning]) => wrap(`${mark.padEnd(6)} ${meaning}`, width, 7).map(style.dim)),
  );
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
  const rows = paths
    .filter((row, i) => i === 0 || row.changesAccess)
    .map((row) => [
      codeSpan(row.path) + notes.foldMark(row.folded.length),
      ...ACTIONS.map((action) => cellOf(row[action])),
    ]);
  return paragraphs(
    [heading, heading.map(() => "---"), ...rows].map(tableRow),
    [...notes.conditions.keys()].map((text, i) => `${i + 1}. ${codeSpan(text)}`),
    [
      ...[...notes.roles].map((text) => `- ${codeSpan(text)}`),
      ...notes.legend.map(([mark, meaning]) => `- ${codeSpan(mark)} ${meaning}`),
    ],
  );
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
