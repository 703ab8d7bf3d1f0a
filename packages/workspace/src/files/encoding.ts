import { isUtf8 } from "node:buffer";
import type IconvLite from "iconv-lite";

/** UTF-8 into which a few bytes of something else were pasted. Those read as U+FFFD. */
const MIXED = "a mix of UTF-8 and another encoding";

export type Encoding =
  "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32LE" | "UTF-32BE" | "GBK" | "Windows-1252" | typeof MIXED;

export interface Decoded {
  /** Without the byte-order mark. Line ends are as in the file. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasBom: boolean;
}

/** UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
const MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

/** Reads bytes as the text that their author saw. Never throws. */
export function decode(input: Uint8Array): Decoded {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const [marked, mark = []] = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte)) ?? [];
  const body = bytes.subarray(mark.length);
  const encoding = marked === "UTF-8" && !isUtf8(body) ? MIXED : (marked ?? guessEncoding(body));
  return { text: toText(body, encoding), encoding, hasBom: marked !== undefined };
}

/** The inverse of `decode`. Gives nothing if the encoding lacks one of the text's characters. */
export function encode({ text, encoding, hasBom }: Decoded): Buffer | undefined {
  if (encoding === MIXED) return undefined;
  const whole = hasBom ? `\ufeff${text}` : text;
  const bytes = encoding === "UTF-8" ? Buffer.from(whole) : iconv().encode(whole, encoding);
  return toText(bytes, encoding) === whole ? bytes : undefined;
}

function toText(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "UTF-8" || encoding === MIXED) return bytes.toString();
  if (encoding === "UTF-16LE") return bytes.toString("utf16le");
  return iconv().decode(bytes, encoding, { stripBOM: false });
}

/** Its tables are large and few files need them. Node 20's own decoder gets Windows-1252 wrong. */
function iconv(): typeof IconvLite {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the only lazy import that is synchronous
  return require("iconv-lite") as typeof IconvLite;
}

function guessEncoding(bytes: Buffer): Encoding {
  if (bytes.includes(0)) return unmarkedUtf16(bytes) ?? "UTF-8";
  if (isUtf8(bytes)) return "UTF-8";
  const latin = bytes.toString("latin1");
  // eslint-disable-next-line no-control-regex -- they mark a binary file, which has no encoding to speak of
  if (/[\x01-\x08\x0e-\x1a]/.test(latin)) return "UTF-8";
  if (isMostlyUtf8(bytes)) return MIXED;
  return readsAsChinese(latin) && !toText(bytes, "GBK").includes("\ufffd") ? "GBK" : "Windows-1252";
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, "");
  return beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length / 2;
}

/** JSON starts with an ASCII character and holds many, each of which has a zero for one half. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const isBigEndian = bytes[0] === 0;
  const head = Buffer.from(bytes.subarray(0, 4096));
  const text = (isBigEndian ? head.swap16() : head).toString("utf16le");
  // eslint-disable-next-line no-control-regex -- as above
  if (!/^[\t\n\r -~]/.test(text) || /[\x00-\x08\x0e-\x1a]/.test(text)) return undefined;
  return isBigEndian ? "UTF-16BE" : "UTF-16LE";
}

/**
 * Many Western texts are also valid GBK. But accented letters stand alone or in twos inside a word of
 * ASCII letters, while Chinese comes in runs of two high bytes a character.
 */
function readsAsChinese(latin: string): boolean {
  let lead = 0;
  for (const { 0: run, index } of latin.matchAll(/[\x80-\xff]+/g)) {
    const isInWord = /[a-z]/i.test(latin.charAt(index - 1) + latin.charAt(index + run.length));
    // No Western letter is below 0xC0, so a pair with such a byte is no part of a word.
    const isWestern = run.length === 1 || (run.length <= 3 && isInWord && !/[\xa1-\xbf]/.test(run));
    lead += isWestern ? -run.length : run.length;
  }
  return lead > 0;
}
