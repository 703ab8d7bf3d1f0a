import { createScanner } from "jsonc-parser";
import { type Problem, type Remark, safeRepair, suggestion } from "../problem";
import type { Span } from "../text/span";
import { asciiTwin, describeCharacter } from "../text/wording";
import type { Comment, JsonString } from "./nodes";
import { OPENING_QUOTES, scanString } from "./strings";

export type Punctuation = "{" | "}" | "[" | "]" | ":" | ",";

/** A word is anything unquoted: `true`, `12`, or a mistake. */
export type Token = JsonString | (Span & { readonly type: Punctuation | "word" });

export interface Tokens {
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  readonly problems: readonly Problem[];
}

/**
 * Splits a file with jsonc-parser's scanner, taking over where the server differs from it (strings)
 * and where a stray character can be named and read as what was meant.
 */
export function tokenize(text: string, allowsContinuation = false): Tokens {
  const scanner = createScanner(text, false);
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const problems: Problem[] = [];
  const report = (remark: Remark): number => problems.push({ kind: "json-syntax", ...remark });

  for (let start = text.startsWith("\ufeff") ? 1 : 0; start < text.length;) {
    const first = text.charAt(start);
    let end = start + 1;
    if (OPENING_QUOTES.includes(first)) {
      const string = scanString(text, start, allowsContinuation);
      tokens.push(string.node);
      problems.push(...string.problems.slice(0, 100));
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
    } else {
      scanner.setPosition(start);
      scanner.scan();
      end = Math.min(scanner.getPosition(), text.length);
      const written = text.slice(start, end);
      if (/^\/[/*]/.test(written)) {
        const isBlock = written.startsWith("/*");
        const isOpen = isBlock && !written.slice(2).endsWith("*/");
        if (isOpen) report(openCommentFault({ start, end: start + 2 }));
        comments.push({ start, end, text: written.slice(2, isBlock && !isOpen ? -2 : undefined) });
      } else if (first === "#") {
        end = start + (/^.*/.exec(text.slice(start))?.[0].length ?? 1);
        report(hashCommentFault({ start, end: start + 1 }));
      } else if (!" \t\r\n".includes(first)) {
        const standIn = written.search(/[;，：｛｝［］\s]/);
        if (standIn > 0) end = start + standIn;
        // In "key"=true, the sign stands for the colon.
        if (/^=\w/.test(written)) end = start + 1;
        tokens.push({ type: "word", start, end });
      }
    }
    start = end;
  }
  return { tokens, comments, problems };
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
