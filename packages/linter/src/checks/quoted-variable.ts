import { isStringLiteral, partsOf, spanOf, stringLiteral, suggestion } from "@rules-lint/language";
import type { Check } from "../check";
import { inRule } from "../model/reports";
import { validRules } from "../model/syntax";

/** A name by itself, or in the `${…}` of a template. */
const NAME = /\$\{\s*([$\w.]+)\s*\}|(?<![\w$.@])(\$[\p{L}\p{N}_]+|auth(?:\.\w+)+)/gu;

export const quotedVariable: Check = {
  id: "quoted-variable",
  severity: "warning",
  summary: "A $wildcard or auth.uid stands inside quotes, where it is only text.",
  *run({ file }) {
    for (const rule of validRules(file)) {
      const variableIn = ([, templated, bare]: RegExpMatchArray): string | undefined =>
        [bare ?? templated, `$${templated}`].find(
          (name = "") => rule.wildcards.includes(name) || /^auth\.(?:uid|provider|token\.[\w.]+)$/.test(name),
        );
      for (const literal of partsOf(rule.expression).filter(isStringLiteral)) {
        if (!/\$|auth/.test(literal.value)) continue;
        const matches = [...literal.value.matchAll(NAME)].filter(variableIn);
        if (!matches[0]) continue;
        const ends = [0, ...matches.map((match) => match.index + match[0].length)];
        const pieces = ends.flatMap((end, i) => {
          const [text, match] = [literal.value.slice(end, matches[i]?.index), matches[i]];
          return [...(text ? [stringLiteral(text)] : []), ...(match ? [variableIn(match)] : [])];
        });
        const replacement = pieces.join(" + ");
        yield inRule(rule, {
          message: `Inside quotes, ${matches[0][0]} is just those characters, not the value that it names.`,
          help: `Write ${replacement}.`,
          span: spanOf(literal),
          repairs: [suggestion(`Write ${replacement}`, spanOf(literal), replacement)],
        });
      }
    }
  },
};
