import { recipe } from "../generated/regex-recipe";
import { type CstNode, type MatchOutcome, ohmParser } from "../ohm";
import type { Span } from "../text/span";
import type { RegexNode, Shorthand } from "./ast";

/** How far the pattern being built has moved in the server's rewriting of it. */
let shift = 0;

/** Rewrites the pattern as the server does, matches grammar/regex.ohm and builds the tree. */
export function matchPattern(pattern: string): MatchOutcome<RegexNode> {
  const opened = pattern.startsWith("^") ? pattern.slice(1) : `.*${pattern}`;
  shift = opened.length - pattern.length;
  const outcome = matchRewritten(pattern.endsWith("$") ? opened.slice(0, -1) : `${opened}.*`);
  return "value" in outcome ? outcome : { failedAt: outcome.failedAt - shift };
}

const matchRewritten = ohmParser<RegexNode>(recipe, (build) => {
  const list = (type: "sequence" | "alternatives", whole: CstNode, nodes: CstNode[]): RegexNode => {
    const items = nodes.map(build);
    return items.length === 1 && items[0] ? items[0] : { type, items, ...spanOf(whole) };
  };
  function characterClass(
    this: CstNode,
    open: CstNode,
    first: CstNode,
    rest: CstNode,
    _close: CstNode,
  ): RegexNode {
    return {
      type: "class",
      isNegated: open.sourceString === "[^",
      items: [first, ...rest.children].map(build),
      ...spanOf(this),
    };
  }
  return {
    pattern(alternatives) {
      return list("sequence", this, alternatives.children);
    },
    alternatives(first, _bars, rest) {
      return list("alternatives", this, [first, ...rest.children]);
    },
    sequence(first, rest) {
      return list("sequence", this, [first, ...rest.children]);
    },
    repeated: (atom, repeats) =>
      repeats.children.reduce(
        (item, repeat): RegexNode => ({
          type: "repeat",
          item,
          ...boundsOf(repeat.sourceString),
          start: spanOf(atom).start,
          end: spanOf(repeat).end,
        }),
        build(atom),
      ),
    atom_anyCharacter: (dot) => ({ type: "any", ...spanOf(dot) }),
    atom_empty: (parentheses) => ({ type: "sequence", items: [], ...spanOf(parentheses) }),
    atom_group(_open, alternatives, _close) {
      return { type: "sequence", items: [build(alternatives)], ...spanOf(this) };
    },
    atom_class: characterClass,
    atom_negatedClass: characterClass,
    member_backslash(_backslashes, next) {
      return literal(`\\${next.sourceString}`, this);
    },
    member_range(first, _dash, last) {
      const unitOf = ({ sourceString }: CstNode): number => sourceString.charCodeAt(sourceString.length - 1);
      return { type: "characters", from: unitOf(first), to: unitOf(last), ...spanOf(this) };
    },
    shorthand(_backslash, letter) {
      return { type: "shorthand", letter: letter.sourceString as Shorthand["letter"], ...spanOf(this) };
    },
    escaped(_backslash, character) {
      return literal(character.sourceString, this);
    },
    _terminal() {
      return literal(this.sourceString, this);
    },
  };
});

function literal(text: string, node: CstNode): RegexNode {
  const span = spanOf(node);
  const items = text.split("").map((unit): RegexNode => ({
    type: "characters",
    from: unit.charCodeAt(0),
    to: unit.charCodeAt(0),
    ...span,
  }));
  return items.length === 1 && items[0] ? items[0] : { type: "sequence", items, ...span };
}

function boundsOf(repeat: string): { min: number; max: number } {
  if (!repeat.startsWith("{")) return { min: repeat === "+" ? 1 : 0, max: repeat === "?" ? 1 : Infinity };
  const [min = "", max = min] = repeat.slice(1, -1).split(",");
  return { min: Number(min), max: max === "" ? Infinity : Number(max) };
}

function spanOf({ source }: CstNode): Span {
  return { start: source.startIdx - shift, end: source.endIdx - shift };
}
