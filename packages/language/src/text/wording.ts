/** A user's text on one line, cut to a length that suits a message. */
export function excerpt(text: string, longest = 60): string {
  const oneLine = text.trim().replace(/\s+/g, " ");
  if (oneLine.length <= longest) return oneLine;
  const half = Math.floor((longest - 1) / 2);
  const head = oneLine.slice(0, half).replace(/[\ud800-\udbff]$/, "");
  const tail = oneLine.slice(-half).replace(/^[\udc00-\udfff]/, "");
  return `${head}…${tail}`;
}

/** A user's word in double quotes. White space round it stays, since that may be what is wrong with it. */
export function inQuotes(text: string): string {
  const blank = (character = ""): string => (/\s/.test(character) ? " " : "");
  const shown = excerpt(text);
  return `"${blank(text.at(0))}${shown}${shown && blank(text.at(-1))}"`;
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Names a character so that even an invisible one can be found. */
export function describeCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/^[!-~]/.test(character)) return character;
  return /^[\p{C}\p{Z}]/u.test(character) ? `the invisible character ${code}` : `${character} (${code})`;
}

/** The ASCII character that a full-width or typographic one stands for. */
export function asciiTwin(character: string): string | undefined {
  if ("“”„".includes(character)) return '"';
  if ("‘’".includes(character)) return "'";
  const twin = character === "、" ? "," : character === "。" ? "." : character.normalize("NFKC");
  return twin !== character && /^[ -/:-@[-`{-~]$/.test(twin) ? twin : undefined;
}
