/** What would move the cursor, restyle the terminal or reorder the line, and halves of characters. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff\ufffe\uffff]/gu;
const SHORT_ESCAPES = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** A user's text on one line, with whatever a terminal would act on spelt as an escape. */
export function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(UNSAFE, (character) => SHORT_ESCAPES.get(character) ?? unicodeEscape(character));
}

/** Indented JSON and a line end. It is safe in a terminal, and parses to the same value. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, null, 2);
  return `${json.replace(/[^\n -~]+/g, (run) => run.replace(UNSAFE, unicodeEscape))}\n`;
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
