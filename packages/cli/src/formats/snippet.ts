import { LineIndex, type Range, type Span } from "@rules-lint/language";
import type { Paint, Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { viewOf } from "./line-view";

export interface Mark {
  readonly range: Range;
  /** The character that underlines it. */
  readonly sign: string;
  readonly paint: Paint;
  readonly label: string;
}

/** What a mark covers of one line, in offsets from the line's start. */
interface Stroke extends Span, Omit<Mark, "range"> {
  readonly line: number;
}

/** Of a longer range, only the first lines and the last are shown. */
const MOST_LINES = 5;

/** Shows lines of one file with places in them underlined. */
export class Snippets {
  private readonly index: LineIndex;
  private readonly lines = new Map<number, string>();
  private readonly isBlank: boolean;

  constructor(
    text: string,
    private readonly style: Style,
  ) {
    this.index = new LineIndex(text);
    this.isBlank = text.trim() === "";
  }

  /** `margin` is as wide as the line numbers, for the rows that the caller puts above and below. */
  show(marks: readonly Mark[]): { margin: string; rows: string[] } {
    const { blue } = this.style;
    const strokes = marks
      .flatMap((mark) => this.strokesOf(mark))
      .sort((a, b) => a.line - b.line || a.start - b.start);
    const margin = " ".repeat(Math.max(2, String(strokes.at(-1)?.line ?? 0).length));
    if (this.isBlank) return { margin, rows: [] };
    const row = (number: number | "", content: string): string =>
      `${blue(`${String(number).padStart(margin.length)} |`)} ${content}`.trimEnd();

    const rows = [row("", "")];
    let last: { line: number; text: string } | undefined;
    for (const stroke of strokes) {
      const { line, sign, paint, label } = stroke;
      const { text, offset, width } = viewOf(this.lineText(line), stroke);
      if (last && line > last.line + 1) rows.push(`${margin} ${blue("...")}`);
      if (line !== last?.line || text !== last.text) rows.push(row(line, text));
      const underline = `${sign.repeat(Math.max(1, width))} ${printable(label)}`.trimEnd();
      rows.push(row("", " ".repeat(offset) + paint(underline)));
      last = { line, text };
    }
    return { margin, rows };
  }

  private strokesOf({ range: { start, end }, ...mark }: Mark): Stroke[] {
    if (start.line === end.line)
      return [{ ...mark, line: start.line, start: start.column - 1, end: end.column - 1 }];
    const count = end.line - start.line + 1;
    const offsets = count > MOST_LINES ? [0, 1, count - 1] : Array.from({ length: count }, (_, i) => i);
    const strokes = offsets
      .map((offset) => start.line + offset)
      .map((line) => {
        const text = this.lineText(line);
        const from = line === start.line ? start.column - 1 : text.length - text.trimStart().length;
        return {
          ...mark,
          line,
          start: from,
          end: Math.max(from, line === end.line ? end.column - 1 : text.trimEnd().length),
        };
      })
      .filter((stroke, i) => i === 0 || stroke.start < stroke.end);
    return strokes.map((stroke) => (stroke === strokes.at(-1) ? stroke : { ...stroke, label: "" }));
  }

  private lineText(line: number): string {
    const text = this.lines.get(line) ?? this.index.lineText(line);
    this.lines.set(line, text);
    return text;
  }
}
