import { createScanner } from "jsonc-parser";
import { type Problem, type Remark, safeRepair, suggestion } from "../problem";
import type { Span } from "../text/span";
import { asciiTwin, describeCharacter } from "../text/wording";
import type { Comment, JsonString } from "./nodes";
import { MOST_GUESSES, OPENING_QUOTES, scanString } from "./strings";

export type Punctuation = "{" | "}" | "[" | "]" | ":" | ",";

/** A word is anything unquoted: `true`, `12`, or a mistake. */
export type Token = JsonString | (Span & { readonly type: Punctuation | "word" });

export interface Tokens {
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  readonly problems: readonly Problem[];
}

/** Enough to choose the first few from. */
const MOST_PROBLEMS = 1000;
/** The most that a word can be. The scanner alone would read on through stand-ins, and for any length. */
const WORD = /[^][^,}\];，：｛｝［］\s]{0,400}/y;

/**
 * Splits a file with jsonc-parser's scanner, taking over where the server differs from it (strings)
 * and where a stray character can be named and read as what was meant.
 */
export function tokenize(text: string, allowsContinuation = false): Tokens {
  const scanner = createScanner(text, false);
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const problems: Problem[] = [];
  const guesses = { left: MOST_GUESSES };
  const report = (remark: Remark): void => {
    if (problems.length < MOST_PROBLEMS) problems.push({ kind: "json-syntax", ...remark });
  };

  for (let start = text.startsWith("\ufeff") ? 1 : 0; start < text.length;) {
    const first = text.charAt(start);
    let end = start + 1;
    if (OPENING_QUOTES.includes(first)) {
      const string = scanString(text, start, { allowsContinuation, guesses });
      tokens.push(string.node);
      string.faults.forEach(report);
      end = string.node.end;
    } else if (isPunctuation(first)) {
      tokens.push({ type: first, start, end });
    } else if (first === ";") {
      const separates = tokens.at(-1)?.type !== "," && /^\s*(?:\/\/.*\s*)?"/.test(text.slice(end, end + 200));
      report(semicolonFault({ start, end }, separates));
      if (separates) tokens.push({ type: ",", start, end });
    } else if (isStandIn(first)) {
      const twin = asciiTwin(first) ?? " ";
      while (twin === " " && text[end] === first) end++;
      report(standInFault(first, twin, { start, end }));
      if (isPunctuation(twin)) tokens.push({ type: twin, start, end });
    } else if (" \t\r\n".includes(first)) {
      // White space.
    } else if (first === "/" && /[/*]/.test(text.charAt(end))) {
      scanner.setPosition(start);
      scanner.scan();
      end = Math.min(scanner.getPosition(), text.length);
      const isBlock = text[start + 1] === "*";
      const written = text.slice(start + 2, end);
      const isClosed = isBlock && written.endsWith("*/");
      if (isBlock && !isClosed) report(openCommentFault({ start, end: start + 2 }));
      comments.push({ start, end, text: isClosed ? written.slice(0, -2) : written });
    } else if (first === "#") {
      end = start + (/^.*/.exec(text.slice(start))?.[0].length ?? 1);
      report(hashCommentFault({ start, end: start + 1 }));
    } else {
      end = endOfWord(text, start);
      tokens.push({ type: "word", start, end });
    }
    start = end;
  }
  return { tokens, comments, problems };
}

function endOfWord(text: string, start: number): number {
  WORD.lastIndex = start;
  const [written = ""] = WORD.exec(text) ?? [];
  // In "key"=true, the sign stands for the colon.
  if (/^=\w/.test(written)) return start + 1;
  const scanner = createScanner(written, false);
  scanner.scan();
  return start + Math.min(scanner.getPosition(), written.length);
}

function isPunctuation(character: string): character is Punctuation {
  return character.length === 1 && "{}[]:,".includes(character);
}

/** Full-width punctuation, and white space that JSON does not have. */
function isStandIn(character: string): boolean {
  return character > "~" && (/[\s\p{Cf}]/u.test(character) || isPunctuation(asciiTwin(character) ?? ""));
}

function standInFault(character: string, twin: string, span: Span): Remark {
  const plain = twin === " " ? "an ordinary space" : `"${twin}"`;
  return {
    message:
      twin === " "
        ? `The server does not take ${describeCharacter(character)} as white space.`
        : `${describeCharacter(character)} is full-width punctuation, which the server does not read.`,
    help: `Write ${plain} instead.`,
    span,
    repairs: [safeRepair(`Replace it with ${plain}`, span, twin.repeat(span.end - span.start))],
  };
}

function semicolonFault(span: Span, separates: boolean): Remark {
  return {
    message: "JSON has no semicolons.",
    help: separates ? "Separate members with commas." : "Remove it.",
    span,
    repairs: [
      suggestion(separates ? "Replace it with a comma" : "Remove the semicolon", span, separates ? "," : ""),
    ],
  };
}

function openCommentFault(span: Span): Remark {
  return { message: "This comment is never closed.", help: "End it with */.", span };
}

function hashCommentFault(span: Span): Remark {
  return {
    message: "# does not start a comment in a rules file.",
    help: "Start a comment with //.",
    span,
    repairs: [suggestion("Replace # with //", span, "//")],
  };
}
