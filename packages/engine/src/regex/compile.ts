import {
  type Dialect,
  parseRegex,
  type PatternArgument,
  type Regex,
  type RegexNode,
} from "@rules-lint/language";
import {
  type CharacterSet,
  complementOf,
  EVERY_CHARACTER,
  rangesIn,
  setOf,
  withOtherCases,
} from "./character-set";
import { ANY_TEXT, exactly, type Language } from "./language";

const SHORTHANDS = { d: rangesIn("09"), w: rangesIn("azAZ09__"), s: rangesIn("\t\r  ") };
const ALL_BUT_LINE_BREAKS = complementOf(rangesIn("\n\n\r\r"));

const compiled = { firebase: new WeakMap<Regex, Language>(), wilddog: new WeakMap<Regex, Language>() };

/** The strings that `matches()` accepts, or nothing for a pattern that cannot be read. */
export function compilePattern({ pattern, flags }: PatternArgument, dialect: Dialect): Language | undefined {
  const { regex } = parseRegex(pattern, flags.includes("i"));
  if (!regex) return undefined;
  const language = compiled[dialect.name].get(regex) ?? compile(regex, dialect);
  compiled[dialect.name].set(regex, language);
  return language;
}

function compile({ root, pattern, ignoresCase }: Regex, { hasAutomatonPatterns }: Dialect): Language {
  const character = (set: CharacterSet): Language => ({ type: "character", set });
  const setIn = (node: RegexNode): CharacterSet => {
    const set = membersOf(node);
    const folded = ignoresCase && node.type !== "shorthand" ? withOtherCases(set) : set;
    return node.type === "class" && node.isNegated ? complementOf(folded) : folded;
  };
  const visit = (node: RegexNode): Language => {
    switch (node.type) {
      case "any": {
        const isAddedByServer = node.start < 0 || node.start >= pattern.length;
        return character(hasAutomatonPatterns || isAddedByServer ? EVERY_CHARACTER : ALL_BUT_LINE_BREAKS);
      }
      case "sequence":
      case "alternatives":
        return { type: node.type === "sequence" ? "sequence" : "choice", items: node.items.map(visit) };
      case "repeat":
        return { type: "repeat", item: visit(node.item), min: node.min, max: node.max };
      default: {
        const one = character(setIn(node));
        return hasAutomatonPatterns && negatesStrings(node)
          ? { type: "choice", items: [one, NOT_ONE_CHARACTER] }
          : one;
      }
    }
  };
  return visit(root);
}

const NOT_ONE_CHARACTER: Language = {
  type: "choice",
  items: [exactly(""), { ...ANY_TEXT, min: 2 } as Language],
};

/** The server reads `\W` as "any string that is not one word character", and `\D` likewise. */
function negatesStrings(node: RegexNode): boolean {
  if (node.type === "class") return !node.isNegated && node.items.some(negatesStrings);
  return node.type === "shorthand" && (node.letter === "W" || node.letter === "D");
}

function membersOf(node: RegexNode): CharacterSet {
  if (node.type === "characters") return setOf([[node.from, node.to]]);
  if (node.type !== "shorthand") return "items" in node ? setOf(node.items.flatMap(membersOf)) : [];
  const lower = node.letter.toLowerCase() as keyof typeof SHORTHANDS;
  return lower === node.letter ? SHORTHANDS[lower] : complementOf(SHORTHANDS[lower]);
}
