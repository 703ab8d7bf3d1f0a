import { type Remark, suggestion } from "../problem";
import { spanOf } from "../text/span";
import type { Lexeme } from "./lexemes";

/** Without their spaces. */
const MISSPELT_OPERATORS = new Map([
  ["=<", "<="],
  ["=!", "!=="],
  ["====", "==="],
  ["!===", "!=="],
  ["!=", "!=="],
  ["==", "==="],
  ["<=", "<="],
  [">=", ">="],
  ["<==", "<="],
  [">==", ">="],
]);

/** Recognises the slips that span several lexemes, of which any one alone would suggest the wrong cure. */
export function recognizeSlip(source: string, all: readonly Lexeme[], failedAt: number): Remark | undefined {
  const lexemes = all.filter(({ type }) => type !== "comment");
  const last = lexemes.findLastIndex(({ start }) => start <= failedAt);
  // The grammar gives up within a slip, or just after it.
  const candidates = [last - 3, last - 2, last - 1, last].filter((i) => i >= 0);
  const slips = candidates.flatMap((i) => {
    const { start = 0 } = lexemes[i] ?? {};
    const ahead = source.slice(start, start + 100);
    const slip = bracedWildcard(ahead, start) ?? misspeltOperator(ahead, start, lexemes[i]);
    return slip && slip.span.end >= failedAt ? [slip] : [];
  });
  return firestoreForm(lexemes) ?? cutPattern(lexemes, last) ?? slips[0] ?? uncalledList(lexemes, last);
}

function firestoreForm([first, second]: readonly Lexeme[]): Remark | undefined {
  if ((first?.text !== "allow" && first?.text !== "if") || second?.type !== "name") return undefined;
  return {
    message: `A rule does not start with ${first.text}. That is Firestore's form.`,
    help: "Write only the condition, such as auth !== null.",
    span: spanOf(first),
  };
}

function cutPattern(lexemes: readonly Lexeme[], last: number): Remark | undefined {
  const pattern = lexemes.find(({ type, isOpen }, i) => {
    const isArgument = i <= last && type === "regex" && !isOpen && lexemes[i - 2]?.text === "matches";
    return isArgument && !/^[),]/.test(lexemes[i + 1]?.text ?? ")");
  });
  if (!pattern) return undefined;
  const slash = pattern.start + pattern.text.lastIndexOf("/");
  return {
    message: "This / ends the pattern, but matches() does not end after it.",
    help: "For a slash within a pattern, write [/]. If the pattern does end here, add the ).",
    span: { start: slash, end: slash + 1 },
  };
}

function uncalledList(lexemes: readonly Lexeme[], last: number): Remark | undefined {
  const [name, bracket] = [lexemes[last - 3], lexemes[last - 2]];
  if (name?.text !== "hasChildren" || bracket?.text !== "[") return undefined;
  return {
    message: "The parentheses of this call are missing.",
    help: "Write hasChildren(['a', 'b']).",
    span: { start: name.start, end: bracket.end },
  };
}

function bracedWildcard(ahead: string, start: number): Remark | undefined {
  const [braced, name] = /^\$?\{\$?(\w+)\}/.exec(ahead) ?? [];
  return braced ? respelt("A wildcard has no braces.", braced, start, `$${name}`) : undefined;
}

function misspeltOperator(ahead: string, start: number, first: Lexeme | undefined): Remark | undefined {
  const [signs = ""] = /^[=!<>](?: ?[=!<>])+/.exec(ahead) ?? [];
  const operator = signs === first?.text ? undefined : MISSPELT_OPERATORS.get(signs.replaceAll(" ", ""));
  return operator ? respelt(`${signs} is not an operator.`, signs, start, operator) : undefined;
}

function respelt(message: string, written: string, start: number, spelling: string): Remark {
  const span = { start, end: start + written.length };
  const repairs = [suggestion(`Replace it with ${spelling}`, span, spelling)];
  return { message, help: `Write ${spelling}.`, span, repairs };
}
