import {
  type Regex,
  type RegexNode,
  regexParts,
  relocate,
  type Span,
  spanOf,
  suggestion,
  textOf,
} from "@rules-lint/language";
import type { Check, Report } from "../check";
import { patternsIn } from "../model/patterns";
import { Causes, inRule } from "../model/reports";

export const regexPitfall: Check = {
  id: "regex-pitfall",
  severity: "warning",
  summary: "A pattern loads, but does not mean what it means in JavaScript.",
  run({ file }) {
    const causes = new Causes();
    for (const { rule, regex, inRuleText } of file.dialect.hasAutomatonPatterns ? patternsIn(file) : []) {
      const pitfalls = [
        topLevelChoice(regex),
        ...regexParts(regex.root).map((node) => pitfallAt(node, regex.pattern)),
      ].filter((found) => found !== undefined);
      const pitfall = pitfalls.find(({ isOftenDeliberate }) => !isOftenDeliberate) ?? pitfalls[0];
      if (pitfall) causes.add(regex.pattern, inRule(rule, relocate(pitfall, inRuleText)));
    }
    return causes;
  },
};

function topLevelChoice({ root, pattern }: Regex): Report | undefined {
  if (root.type !== "alternatives") return undefined;
  const span = {
    start: Number(pattern.startsWith("^")),
    end: pattern.length - Number(pattern.endsWith("$")),
  };
  // Between two anchors, the server does what the author meant, and it is JavaScript that would not.
  const isAnchored = span.start > 0 && span.end < pattern.length;
  return {
    message: isAnchored
      ? "The server reads /^a|b$/ as “exactly a or b”, but JavaScript as “starts with a, or ends with b”."
      : "Outside a group, | does not work as in JavaScript: the server reads /a|b/ as “ends with a, or starts with b”.",
    isOftenDeliberate: isAnchored,
    help: "Put the alternatives in a group: (a|b).",
    span,
    repairs: [suggestion("Put them in a group", span, `(${textOf(pattern, span)})`)],
  };
}

function pitfallAt(node: RegexNode, pattern: string): Report | undefined {
  if (node.start < 0 || node.end > pattern.length) return undefined;
  const [span, text] = [spanOf(node), textOf(pattern, node)];
  switch (node.type) {
    case "sequence":
      return groupPitfall(text, span);
    case "shorthand":
      if (node.letter !== "W" && node.letter !== "D") return undefined;
      return {
        message: `The server reads ${text} as any text that is not one such character, the empty text included.`,
        help: `Write ${node.letter === "W" ? "[^A-Za-z0-9_]" : "[^0-9]"}.`,
        span,
      };
    case "class":
      return /^\[\^?\[:\w+:\]$/.test(text)
        ? {
            message: "The server has no POSIX classes, and reads this as a list of characters.",
            help: "Write ranges, as in [A-Za-z0-9].",
            span,
          }
        : undefined;
    case "characters":
      if (node.from > node.to)
        return {
          message: `The range ${text} runs backwards, so it matches nothing.`,
          help: "Swap its ends. For a hyphen, put it last in the class.",
          span,
        };
      return /^\\[A-Za-z0-9]$/.test(text) ? escapePitfall(text, span) : undefined;
    case "repeat":
      return repeatPitfall(node, text, span);
    default:
      return undefined;
  }
}

function groupPitfall(text: string, { start }: Span): Report | undefined {
  const opening = /^\((?:\?(?:<?[=!]|:|[a-z]+\)?|<)?|\|)/.exec(text)?.[0];
  if (!opening) return undefined;
  const span = { start, end: start + opening.length };
  const message = `The server reads ${opening} as a group that starts with the text "${opening.slice(1).replace(")", "")}".`;
  if (opening === "(?:")
    return {
      message,
      help: "Write a plain group: (…).",
      span,
      repairs: [suggestion("Write a plain group", span, "(")],
    };
  if (opening === "(|") return { message, help: "Make the group optional instead: (a|b)?.", span };
  if (!/[=!]$/.test(opening))
    return { message, help: "Write a plain group, and put the i flag after the closing slash.", span };
  return {
    message: `${message} There are no lookarounds.`,
    help: "Make it a test of its own, such as && !x.beginsWith('…') or && x.matches(/[0-9]/).",
    span,
  };
}

function escapePitfall(escape: string, span: Span): Report {
  const letter = escape.charAt(1);
  const help = /[bB]/.test(letter)
    ? "There are no word boundaries. Spell out what may come before and after."
    : /[1-9]/.test(letter)
      ? "There are no back-references. Compare in a test of its own."
      : /[nrt]/.test(letter)
        ? "Use \\\\s for any white space, or test for the character with contains()."
        : "Write the character itself.";
  return { message: `The server reads ${escape} as the plain character ${letter}.`, help, span };
}

function repeatPitfall(
  { item, min, max }: RegexNode & { type: "repeat" },
  text: string,
  { end }: Span,
): Report | undefined {
  if (min > max)
    return {
      message: "This count runs backwards, so it matches nothing.",
      help: "Put the smaller number first.",
      span: { start: item.end, end },
    };
  if (item.type !== "repeat" || !text.endsWith("?")) return undefined;
  const span = { start: end - 1, end };
  return {
    message: "The server has no lazy repeats: this ? makes the repeat before it optional.",
    help: "Remove the ?. Laziness makes no difference to whether a text matches.",
    span,
    repairs: [suggestion("Remove the ?", span, "")],
    isOftenDeliberate: item.min === 0,
  };
}
