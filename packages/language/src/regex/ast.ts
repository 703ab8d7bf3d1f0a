import type { Span } from "../text/span";

/** Spans count from the start of the pattern as written. The server's added `.*` lies outside it. */
export type RegexNode =
  Characters | Shorthand | CharacterClass | AnyCharacter | Sequence | Alternatives | Repeat;

/** One character, or in a class a range of them, as UTF-16 units. */
export interface Characters extends Span {
  readonly type: "characters";
  readonly from: number;
  readonly to: number;
}

export interface Shorthand extends Span {
  readonly type: "shorthand";
  readonly letter: "d" | "w" | "s" | "D" | "W" | "S";
}

export interface CharacterClass extends Span {
  readonly type: "class";
  readonly isNegated: boolean;
  readonly items: readonly RegexNode[];
}

export interface AnyCharacter extends Span {
  readonly type: "any";
}

export interface Sequence extends Span {
  readonly type: "sequence";
  readonly items: readonly RegexNode[];
}

export interface Alternatives extends Span {
  readonly type: "alternatives";
  readonly items: readonly RegexNode[];
}

export interface Repeat extends Span {
  readonly type: "repeat";
  readonly item: RegexNode;
  readonly min: number;
  readonly max: number;
}

export interface Regex {
  /** Must match the whole string. */
  readonly root: RegexNode;
  readonly pattern: string;
  readonly ignoresCase: boolean;
}

/** The node and everything in it. */
export function regexParts(node: RegexNode): RegexNode[] {
  const inner = "items" in node ? node.items : node.type === "repeat" ? [node.item] : [];
  return [node, ...inner.flatMap(regexParts)];
}
