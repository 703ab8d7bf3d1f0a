const ESCAPE =
  /\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[\r\n\u2028\u2029])|([^]))/g;
const CONTROLS = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", b: "\b", f: "\f", v: "\v" }));

/** Resolves the escapes of a string literal or a name. An unknown escape is the character itself. */
export function unescape(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(
    ESCAPE,
    (_, unicode?: string, hex?: string, octal?: string, lineBreak?: string, other?: string) => {
      if (other !== undefined) return CONTROLS.get(other) ?? other;
      if (lineBreak !== undefined) return "";
      return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(unicode ?? hex ?? "", 16));
    },
  );
}

export function numberValue(text: string): number {
  return /^0\d/.test(text) ? parseInt(text, 8) : Number(text);
}

/** The string literal that stands for `value` in a rule. */
export function stringLiteral(value: string): string {
  return `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
