import { type JsonString, type RuleNode, type Token, tokenize } from "@rules-lint/language";
import type { RulesDocument } from "../document";

/** Where an offset stands in the JSON. */
export interface Cursor {
  readonly offset: number;
  /** What belongs here: the file's object, a member's key, its value, or an item of its array. */
  readonly slot: "file" | "key" | "value" | "item";
  /** How many objects are open. */
  readonly depth: number;
  /** The node whose object this is directly in. */
  readonly node: RuleNode | undefined;
  /** The key of the member, for a value or an item. */
  readonly key: JsonString | undefined;
  /** The whole string or word being written. A string may lack its closing quote. */
  readonly token: Token | undefined;
  readonly previous: Token | undefined;
  readonly next: Token | undefined;
}

interface Bracket {
  readonly open: Token;
  readonly key: JsonString | undefined;
}

/**
 * Judges by the text before the offset, since what follows it is often unfinished. There is no cursor in a
 * comment, or where nothing can be written.
 */
export function cursorAt(document: RulesDocument, offset: number): Cursor | undefined {
  // The added quote either closes the string that the offset is in, or opens one of its own.
  const { tokens, comments } = tokenize(`${document.text.slice(0, offset)}"`, true);
  const last = tokens.at(-1);
  if (last?.type !== "string" || (comments.at(-1)?.end ?? 0) > offset) return undefined;
  const isInString = last.start < offset;
  if (isInString && last.content.end !== offset) return undefined;

  const before = tokens.slice(0, -1);
  const isInWord = !isInString && before.at(-1)?.type === "word" && before.at(-1)?.end === offset;
  const begun = isInString ? { ...last, end: offset } : isInWord ? before.pop() : undefined;
  const token = begun && wholeToken(document, begun);

  const brackets = openBrackets(before);
  const objects = brackets.filter(({ open }) => open.type === "{");
  const slot = slotAfter(before, brackets.at(-1));
  return (
    slot && {
      offset,
      slot,
      depth: objects.length,
      node: document.skeleton.nodes.get(objects.at(-1)?.open.start ?? -1),
      key: slot === "item" ? brackets.at(-1)?.key : keyBefore(before, before.length),
      token,
      previous: before.at(-1),
      next: document.tokens.find(({ start }) => start >= (token?.end ?? offset)),
    }
  );
}

function wholeToken({ tokens }: RulesDocument, begun: Token): Token {
  const whole = tokens.find(({ start }) => start === begun.start);
  return whole && (whole.type === "string" ? whole.content : whole).end >= begun.end ? whole : begun;
}

function openBrackets(tokens: readonly Token[]): Bracket[] {
  const brackets: Bracket[] = [];
  tokens.forEach((token, i) => {
    if (token.type === "{" || token.type === "[") brackets.push({ open: token, key: keyBefore(tokens, i) });
    // An array holds neither a colon nor a brace, so either ends one that lacks its ].
    if ("]:}".includes(token.type) && brackets.at(-1)?.open.type === "[") brackets.pop();
    if (token.type === "}") brackets.pop();
  });
  return brackets;
}

function keyBefore(tokens: readonly Token[], index: number): JsonString | undefined {
  const key = tokens[index - 2];
  return tokens[index - 1]?.type === ":" && key?.type === "string" ? key : undefined;
}

function slotAfter(tokens: readonly Token[], innermost: Bracket | undefined): Cursor["slot"] | undefined {
  const previous = tokens.at(-1);
  if (!previous) return "file";
  if (!innermost) return undefined;
  if (innermost.open.type === "[") return "[,".includes(previous.type) ? "item" : undefined;
  if (previous.type === ":") return "value";
  const followsKey = previous.type === "string" && tokens.at(-2)?.type !== ":";
  return followsKey ? undefined : "key";
}
