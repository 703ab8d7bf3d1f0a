import type { Note, Remark } from "../problem";
import { LineIndex } from "../text/line-index";
import { type Span, spanOf } from "../text/span";
import { countOf } from "../text/wording";
import type { Token } from "./tokens";

/** Explains braces that do not pair up. Indentation tells which one is likely at fault. */
export function checkBraces(text: string, tokens: readonly Token[]): Remark | undefined {
  const braces = tokens.filter(({ type }) => type === "{" || type === "}");
  const surplus = braces.reduce((sum, { type }) => sum + (type === "{" ? 1 : -1), 0);
  const last = tokens.at(-1);
  if (surplus === 0 || !last) return undefined;

  const suspect = firstMisalignment(text, tokens);
  const note = (message: string, span?: Span): Note[] => (span ? [{ message, span: spanOf(span) }] : []);
  if (surplus > 0) {
    return {
      message: `The file ends with ${countOf(surplus, "closing brace")} missing.`,
      help: "Add a } for each { that is still open.",
      span: spanOf(last),
      related: note("by the indentation, this one is never closed", suspect?.open ?? braces[0]),
    };
  }
  const lacksOpening = tokens[0]?.type !== "{";
  return {
    message: `The file has ${countOf(-surplus, "closing brace")} too many.`,
    help: lacksOpening
      ? "Add the { that the file must start with."
      : "Remove the extra }, or add the { that it closes.",
    span: spanOf(braces.at(-1) ?? last),
    related: lacksOpening
      ? note("a { is missing before this", tokens[0])
      : note("by the indentation, the braces go wrong here", suspect?.at),
  };
}

/** The first line that is indented as if another object were open than the one that is. */
function firstMisalignment(text: string, tokens: readonly Token[]): { open: Token; at: Token } | undefined {
  const lines = new LineIndex(text);
  const open: { token: Token; indent: number }[] = [];
  let [line, indent] = [0, 0];
  for (const token of tokens) {
    const position = lines.positionAt(token.start);
    const innermost = open.at(-1);
    if (position.line !== line) {
      [line, indent] = [position.line, position.column];
      const misplaced = (outer: number): boolean =>
        token.type === "}" ? indent !== outer : token.type === "string" && indent <= outer;
      if (innermost && misplaced(innermost.indent)) return { open: innermost.token, at: token };
    }
    if (token.type === "{") open.push({ token, indent });
    if (token.type === "}") open.pop();
  }
  return undefined;
}
