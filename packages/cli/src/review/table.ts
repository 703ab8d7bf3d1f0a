import type { Paint } from "../terminal/style";
import { widthOf } from "../terminal/width";

/** One line of a cell, in printable text. It is wrapped if its column is too narrow. */
export interface Entry {
  readonly text: string;
  readonly paint?: Paint;
}

export type Row = readonly (readonly Entry[])[];

const GAP = "  ";
const NARROWEST = 10;

/** Lines up the cells, and narrows the widest columns until the table fits. */
export function layOut(rows: readonly Row[], limit: number): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows
      .flatMap((row) => row[column] ?? [])
      .reduce((widest, { text }) => Math.max(widest, Math.min(widthOf(text), limit)), 0),
  );
  let excess = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - limit;
  for (; excess > 0 && Math.max(...widths) > NARROWEST; excess--) {
    const widest = Math.max(...widths);
    widths[widths.indexOf(widest)] = widest - 1;
  }
  return rows.flatMap((row) => {
    const cells = row.map((entries, column) =>
      entries.flatMap(({ text, paint }) =>
        wrap(text, widths[column] ?? 0).map((line) => ({ text: line, paint })),
      ),
    );
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      cells
        .map((cell, column) => {
          const { text = "", paint = String } = cell[line] ?? {};
          return paint(text) + " ".repeat(Math.max((widths[column] ?? 0) - widthOf(text), 0));
        })
        .join(GAP)
        .trimEnd(),
    );
  });
}

/** Breaks at a space if it can, or else between the parts of a path or a label. Further lines are indented past the first. */
export function wrap(text: string, width: number, hang = 1): string[] {
  const indent = " ".repeat(Math.min(text.search(/\S|$/) + hang, Math.floor(width / 2)));
  const lines: string[] = [];
  let line = "";
  for (const character of text) {
    if (widthOf(line + character) > width) {
      const space = character === " " ? line.length : line.lastIndexOf(" ");
      const ends = [space, (line + character).lastIndexOf("["), line.search(/[^/=]*$/)];
      const end = ends.find((at) => at > indent.length && line.slice(0, at).trim()) ?? line.length;
      if (line.trim()) lines.push(line.slice(0, end));
      line = indent + line.slice(end).trimStart();
      if (character === " ") continue;
    }
    line += character;
  }
  return [...lines, line];
}
