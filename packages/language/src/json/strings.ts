import { type Remark, safeRepair, suggestion } from "../problem";
import { pointAt, type Span } from "../text/span";
import type { JsonString } from "./nodes";

export interface ScannedString {
  readonly node: JsonString;
  readonly faults: Remark[];
}

interface Reading {
  readonly allowsContinuation: boolean;
  /** How many more quotes of this file may be tried as inner ones. Each search can run to the file's end. */
  readonly guesses: { left: number };
}

export const MOST_GUESSES = 100_000;

export const OPENING_QUOTES = "\"'“”‘’`";

const ESCAPES = new Map(
  Object.entries({ '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }),
);
/** What comes after a string in a well-formed file, or in one that only lacks a comma or a colon. */
const FOLLOWER = /\s*(?:[,:{}\]"，：]|\/[/*]|$)|[ \t]*[\r\n]/y;
const BLANK_LINES = /[\r\n]\s*/y;
const END_OF_MEMBER = /[ \t]*(?:[,}\]]|\/[/*]|[\r\n]|$)/y;

/**
 * Reads the string that opens at `start`. Unlike JSON's, the server's strings may hold raw line
 * breaks and tabs, so a missing quote has to be guessed from what follows the next one.
 */
export function scanString(
  text: string,
  start: number,
  { allowsContinuation, guesses }: Reading,
): ScannedString {
  const { content, end, fault } =
    text[start] === '"' ? measure(text, start, guesses) : measureMisquoted(text, start);
  const faults = fault ? [fault] : [];
  const raw = text.slice(content.start, content.end);
  const decoded = raw.includes("\\") ? decode(text, content, allowsContinuation, faults) : { value: raw };
  return {
    node: { type: "string", start, end, content, ...decoded },
    faults,
  };
}

interface Extent {
  readonly content: Span;
  readonly end: number;
  readonly fault?: Remark;
}

function measure(text: string, start: number, guesses: Reading["guesses"]): Extent {
  const close = nextQuote(text, start + 1);
  if (close < 0) return unterminated(text, start, endOfLine(text, start));
  const plain = { content: { start: start + 1, end: close }, end: close + 1 };
  if (matchesAt(FOLLOWER, text, close + 1)) return plain;
  const lineStart = start + text.slice(start, close).search(/[\r\n][^\r\n]*$/);
  const opensNextMember = lineStart >= start && /^\s*$/.test(text.slice(lineStart, close));
  if (opensNextMember) return unterminated(text, start, lineStart);
  return withInnerQuotes(text, start, close, guesses) ?? plain;
}

function unterminated(text: string, start: number, limit: number): Extent {
  let end = limit;
  while (end > start + 1 && /[\s,{}:]/.test(text.charAt(end - 1))) end--;
  return {
    content: { start: start + 1, end },
    end,
    fault: {
      message: "This string has no closing quote.",
      help: 'End it with ".',
      span: { start, end },
      repairs: [suggestion("Add the closing quote", pointAt(end), '"')],
    },
  };
}

/** Recognises `"data.child("a").exists()"`, where pairs of quotes were meant to be inside. */
function withInnerQuotes(
  text: string,
  start: number,
  first: number,
  guesses: Reading["guesses"],
): Extent | undefined {
  // "a" + "b" is an attempt to join two strings, which the parser explains.
  if (matchesAt(/\s+(?:\+|&&|\|\|)\s+"/y, text, first + 1)) return undefined;
  const inner: number[] = [];
  for (let open = first; guesses.left-- > 0;) {
    const close = nextQuote(text, open + 1);
    const next = close < 0 ? -1 : nextQuote(text, close + 1);
    if (next < 0 || /[\r\n]/.test(text.slice(open, close)) || matchesAt(/\s*:/y, text, close + 1))
      return undefined;
    inner.push(open, close);
    if (matchesAt(END_OF_MEMBER, text, next + 1)) {
      const edits = inner.map((at) => ({ span: { start: at, end: at + 1 }, text: '\\"' }));
      return {
        content: { start: start + 1, end: next },
        end: next + 1,
        fault: {
          message: "This double quote ends the JSON string in the middle of the rule.",
          help: "Inside a rule, write text in 'single quotes', or escape each double quote as \\\".",
          span: { start: first, end: first + 1 },
          repairs: [{ title: "Escape the inner quotes", safe: true, edits }],
        },
      };
    }
    open = next;
  }
  return undefined;
}

function measureMisquoted(text: string, start: number): Extent {
  const opener = text.charAt(start);
  const closers = "“”".includes(opener) ? '“”"' : "‘’".includes(opener) ? "‘’" : opener;
  let close = start + 1;
  const closesHere = (): boolean =>
    closers.includes(text.charAt(close)) && matchesAt(FOLLOWER, text, close + 1);
  // A string ends before the next one opens, which keeps this search short.
  while (close < text.length && !closesHere() && !matchesAt(/[\r\n]\s*["'“‘`}]/y, text, close))
    close = matchesAt(BLANK_LINES, text, close) ? BLANK_LINES.lastIndex : close + 1;
  const isClosed = close < text.length && closesHere();
  const content = { start: start + 1, end: close };
  const end = isClosed ? close + 1 : close;
  const name = opener === "'" ? "single quotes" : opener === "`" ? "backticks" : "curly quotes";
  const canRequote = isClosed && !text.slice(content.start, content.end).includes('"');
  const edits = [start, close].map((at) => ({ span: { start: at, end: at + 1 }, text: '"' }));
  return {
    content,
    end,
    fault: {
      message: `This string is in ${name}, which the server does not read.`,
      help: 'Put keys and rules in straight double quotes: ".',
      span: { start, end },
      repairs: canRequote ? [{ title: "Use straight double quotes", safe: true, edits }] : [],
    },
  };
}

function decode(
  text: string,
  content: Span,
  allowsContinuation: boolean,
  faults: Remark[],
): Pick<JsonString, "value" | "offsets"> {
  let value = "";
  const offsets: number[] = [];
  const invalidEscapes: Span[] = [];
  for (let at = content.start; at < content.end;) {
    let [unit, width] = [text.charAt(at), 1];
    const next = text.charAt(at + 1);
    const simple = ESCAPES.get(next);
    if (unit !== "\\") {
      // An ordinary character.
    } else if (simple !== undefined) {
      [unit, width] = [simple, 2];
    } else if (matchesAt(/u[0-9a-fA-F]{4}/y, text, at + 1)) {
      [unit, width] = [String.fromCharCode(parseInt(text.slice(at + 2, at + 6), 16)), 6];
    } else if (matchesAt(/[ \t]*[\r\n]/y, text, at + 1)) {
      unit = " ";
      if (!allowsContinuation) faults.push(continuationFault({ start: at, end: at + 1 }));
    } else {
      invalidEscapes.push({ start: at, end: Math.min(at + 2, content.end) });
      if (next === "'") [unit, width] = [next, 2];
    }
    value += unit;
    offsets.push(at);
    at += width;
  }
  if (invalidEscapes[0]) faults.push(escapeFault(text, invalidEscapes[0], invalidEscapes));
  return { value, offsets: [...offsets, content.end] };
}

function continuationFault(span: Span): Remark {
  return {
    message: "Firebase refuses a backslash at the end of a line. That spelling is Wilddog's.",
    help: "Remove the backslash: a rule may run over several lines without one.",
    span,
    repairs: [safeRepair("Remove the backslash", span, "")],
  };
}

function escapeFault(text: string, first: Span, all: readonly Span[]): Remark {
  const written = text.slice(first.start, first.end);
  const isQuote = (span: Span): boolean => text[span.start + 1] === "'";
  const edits = all.map((span) => ({
    span: { start: span.start, end: span.start + 1 },
    text: isQuote(span) ? "" : "\\\\",
  }));
  return {
    message: `${written} is not an escape that JSON has.`,
    help: isQuote(first)
      ? "A single quote needs no backslash in JSON."
      : `Double the backslash, so that the rule receives it: \\${written}`,
    span: first,
    repairs: [{ title: "Mend the backslashes", safe: !all.some(isQuote), edits }],
  };
}

function nextQuote(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '"') return at;
    if (text[at] === "\\") at++;
  }
  return -1;
}

function endOfLine(text: string, from: number): number {
  const length = text.slice(from).search(/[\r\n]/);
  return length < 0 ? text.length : from + length;
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}
