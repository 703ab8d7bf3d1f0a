import { exceedsFileLimit, fileTooLarge, limitProblem, LIMITS } from "../limits";
import type { Problem } from "../problem";
import { encloses, pointAt, type Span, spanOf } from "../text/span";
import { checkBraces } from "./braces";
import { recognizeForeignText } from "./foreign-text";
import type { Comment, JsonNode } from "./nodes";
import { Parser } from "./parser";
import { type Token, tokenize } from "./tokens";

export interface JsonDocument {
  readonly root: JsonNode | undefined;
  readonly comments: readonly Comment[];
  readonly problems: readonly Problem[];
  /** False when braces do not pair up, so that members may have landed in the wrong object. */
  readonly isNestingSure: boolean;
}

/** Past this many, the text is not a rules file with slips in it, and more would only bury the first. */
const MOST_PROBLEMS = 50;
/** The file's own object, "rules" and a `.indexOn` array are not levels of keys. */
const DEEPEST_NESTING = LIMITS.keyDepth + 3;

/** Reads JSON as the server does: with comments, multi-line strings and trailing commas. Never throws. */
export function parseJson(text: string, allowsContinuation = false): JsonDocument {
  const unread = (problem: Problem): JsonDocument => ({
    root: undefined,
    comments: [],
    problems: [problem],
    isNestingSure: false,
  });
  if (exceedsFileLimit(text)) return unread(fileTooLarge());

  const { tokens, comments, problems: lexical } = tokenize(text, allowsContinuation);
  const parser = new Parser(text, tokens);
  const tooDeep = firstTooDeep(tokens);
  const root = tooDeep ? undefined : parser.document();
  if (root && lexical.length === 0 && parser.faults.length === 0) {
    return { root, comments, problems: [], isNestingSure: true };
  }

  const foreign = recognizeForeignText(text);
  if (foreign) return unread({ kind: "json-syntax", ...foreign });
  if (tooDeep) return unread(keysTooDeep(tooDeep));
  if (!root) return unread(lexical[0] ?? emptyFile());

  // Unpaired braces are one cause, however many symptoms the parser met.
  const unpaired = parser.faults.length > 0 ? checkBraces(text, tokens) : undefined;
  const faults = unpaired ? [unpaired, ...parser.faults.filter((fault) => !fault.mayBeBrace)] : parser.faults;
  const wholes = parser.faults.filter((fault) => fault.isWhole).slice(0, MOST_PROBLEMS);
  const unexplained = lexical.filter(({ span }) => !wholes.some((whole) => encloses(whole.span, span)));
  const problems = [...unexplained, ...faults]
    .sort((a, b) => a.span.start - b.span.start)
    .slice(0, MOST_PROBLEMS)
    .map(({ message, help, span, related, repairs }): Problem => ({
      kind: "json-syntax",
      message,
      help,
      span,
      related,
      repairs,
    }));
  return {
    root,
    comments,
    problems,
    isNestingSure: !unpaired && !parser.faults.some((fault) => fault.derails),
  };
}

export function keysTooDeep(span: Span): Problem {
  return limitProblem(
    `This is nested more than ${LIMITS.keyDepth} levels deep`,
    "The database itself holds at most 32 levels, so deeper rules never apply.",
    spanOf(span),
  );
}

function emptyFile(): Problem {
  return {
    kind: "json-syntax",
    message: "The file is empty.",
    help: 'The smallest rules file, which denies everything, is { "rules": {} }.',
    span: pointAt(0),
  };
}

function firstTooDeep(tokens: readonly Token[]): Token | undefined {
  const open: string[] = [];
  return tokens.find(({ type }) => {
    if (type === "{" || type === "[") open.push(type);
    else if (type === (open.at(-1) === "{" ? "}" : "]")) open.pop();
    return open.length > DEEPEST_NESTING;
  });
}
