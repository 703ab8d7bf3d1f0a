// Pieces of the grammar's Oniguruma patterns. A rule is JSON-encoded in the file, so a character
// that JSON writers escape is matched in each of its spellings.
export const re = String.raw;

export const JSON_ESCAPE = re`\\(?:["\\/bfnrt]|u\h{4})`;
export const SLASH = re`(?:\\?/)`;
export const APOSTROPHE = re`(?:'|\\u0027)`;
export const DOUBLE_QUOTE = re`(?:\\"|\\u0022)`;
/** A backslash of the rule, which is doubled in the file, and the character that it escapes. */
export const RULE_ESCAPE = re`\\\\(?:u\h{4}|x\h{2}|${JSON_ESCAPE}|[^"\\\n])?`;

/** A quote that starts a line either closes a multi-line rule or, as here, opens the next key. */
export const NEXT_KEY = re`^(?=\s*"(?!\s*(?:[,}\]]|/[/*]|$)))`;
/** No expression has a brace, so a line that starts with one follows an unfinished rule. */
export const CLOSING_BRACE = re`^(?=\s*\})`;
/** Whatever is open inside a rule ends with the rule, which keeps its colour from spilling. */
export const END_OF_RULE = re`${NEXT_KEY}|(?=")`;
export const END_OF_LINE = re`(?<!\\)(?=\n)`;

export const scope = (name) => `${name}.database-rules`;
export const token = (name, match) => ({ name: scope(name), match });
export const include = (...names) => names.map((name) => ({ include: `#${name}` }));
/** Scopes for the groups of a pattern, from the first. */
export const groups = (...names) =>
  Object.fromEntries(names.map((name, i) => [i + 1, { name: scope(name) }]));
