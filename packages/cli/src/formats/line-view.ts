import type { Span } from "@rules-lint/language";
import { printable } from "../terminal/text";
import { widthOf } from "../terminal/width";

/** A line as it is printed, and where in it a part stands, in terminal columns. */
export interface LineView {
  readonly text: string;
  readonly offset: number;
  readonly width: number;
}

const WIDEST_LINE = 110;
const WIDEST_PART = 80;

/** A long line is cut to the part and what stands round it. A long part loses its middle. */
export function viewOf(line: string, part: Span): LineView {
  let before = shown(near(line.slice(0, part.start), "end"));
  let after = shown(near(line.slice(part.end), "start")).trimEnd();
  const whole = line.slice(part.start, part.end);
  let marked = shown(near(whole, "start"));
  if (widthOf(before + marked + after) > WIDEST_LINE) {
    if (widthOf(marked) > WIDEST_PART)
      marked =
        fit(marked, WIDEST_PART / 2, "start") +
        fit(shown(near(whole, "end")), WIDEST_PART / 2, "end").slice(1);
    const room = WIDEST_LINE - widthOf(marked);
    before = fit(before, Math.max(Math.floor(room / 2), room - widthOf(after)), "end");
    after = fit(after, room - widthOf(before), "start");
  }
  return { text: (before + marked + after).trimEnd(), offset: widthOf(before), width: widthOf(marked) };
}

type Side = "start" | "end";

/** Tabs become spaces, because terminals disagree about their width. */
function shown(text: string): string {
  return printable(text.replaceAll("\t", "    "));
}

/** More than can be shown, but little enough to measure: a line may be a whole minified file. */
function near(text: string, side: Side): string {
  return side === "start" ? text.slice(0, 4 * WIDEST_LINE) : text.slice(-4 * WIDEST_LINE);
}

/** Keeps one side of the text, with an ellipsis for the rest. */
function fit(text: string, room: number, side: Side): string {
  if (widthOf(text) <= room) return text;
  // A minified file can have thousands of findings on its one line, and its text is mostly ASCII.
  if (/^[ -~]*$/.test(text)) {
    const length = Math.max(0, room - 1);
    return side === "start" ? `${text.slice(0, length)}…` : `…${text.slice(text.length - length)}`;
  }
  const characters = side === "start" ? [...text] : [...text].reverse();
  let width = "…".length;
  const kept = characters.slice(
    0,
    characters.findIndex((character) => (width += widthOf(character)) > room),
  );
  return side === "start" ? `${kept.join("")}…` : `…${kept.reverse().join("")}`;
}
