import {
  claimPath,
  concatenatedParts,
  describeCharacter,
  type Expression,
  forbiddenCharacter,
  isCallOf,
  isStringLiteral,
  memoized,
  partsOf,
  pointAt,
  type Remark,
  spanOf,
  splitPath,
  stringLiteral,
  suggestion,
  textOf,
} from "@rules-lint/language";
import type { Check } from "../check";
import { pathArguments } from "../model/paths";
import { Causes, inRule } from "../model/reports";
import { validRules } from "../model/syntax";

export const invalidChildPath: Check = {
  id: "invalid-child-path",
  severity: "warning",
  summary: "A child() path holds a character that no key can have.",
  yieldsTo: ["quoted-variable"],
  run({ file }) {
    const causes = new Causes();
    for (const rule of validRules(file)) {
      for (const remark of faultsIn(rule.expression))
        causes.add(textOf(rule.source, remark.span), inRule(rule, remark));
    }
    return causes;
  },
};

const faultsIn = memoized((expression: Expression): Remark[] =>
  partsOf(expression)
    .flatMap(pathArguments)
    .flatMap(piecesOf)
    .flatMap((part) => {
      if (isStringLiteral(part)) return invalidLiteral(part, part.value) ?? [];
      return ["token.email", "email"].includes(claimPath(part) ?? "") ? emailAsKey(part) : [];
    }),
);

/** The expressions whose text may end up in a path. */
function piecesOf(path: Expression): Expression[] {
  if (path.type === "conditional") return [path.whenTrue, path.whenFalse].flatMap(piecesOf);
  if (path.type === "binary" && path.operator === "+") return concatenatedParts(path).flatMap(piecesOf);
  const replacements: Expression[] = [];
  let text: Expression = path;
  let losesCharacters = false;
  for (; isCallOf(text, "toLowerCase", "toUpperCase", "replace"); text = text.left.left) {
    const [replaced, replacement] = text.args;
    if (replacement && !losesCharacters) replacements.push(replacement);
    losesCharacters ||=
      replaced !== undefined && !(isStringLiteral(replaced) && !forbiddenCharacter(replaced.value));
  }
  return text === path
    ? [path]
    : [...(losesCharacters ? [] : piecesOf(text)), ...replacements.filter(isStringLiteral)];
}

function invalidLiteral(literal: Expression, path: string): Remark | undefined {
  const key = splitPath(path).find((segment) => segment !== ".priority" && forbiddenCharacter(segment));
  if (key === undefined) return undefined;
  const character = describeCharacter(forbiddenCharacter(key) ?? "");
  const base = {
    message: `A key cannot contain ${character.length === 1 ? `"${character}"` : character}, so nothing is ever found at this path.`,
    span: spanOf(literal),
  };
  if (key === ".." || key === ".")
    return { ...base, help: "Paths are not resolved. To go up a level, call parent()." };
  if (key === ".info") return { ...base, help: "Only the client SDKs have .info. Rules cannot see it." };
  if (key.startsWith("$"))
    return { ...base, help: "A path has no wildcards. Join the key in with +, as in 'rooms/' + $room." };
  if (!/^\w+(?:\.\w+)+$/.test(key))
    return { ...base, help: "Use the key as it is stored, with . # $ [ and ] replaced." };
  const slashed = stringLiteral(path.replaceAll(".", "/"));
  return {
    ...base,
    help: `Separate the levels with a slash: ${slashed}.`,
    repairs: [suggestion("Use slashes", base.span, slashed)],
  };
}

function emailAsKey(email: Expression): Remark {
  return {
    message: "An e-mail address holds a dot, which no key can, so nothing is ever found here.",
    help: "Replace the dots the way that your app does when it stores the key, as in .replace('.', ','). Better, key the data by auth.uid.",
    span: spanOf(email),
    repairs: [suggestion("Replace the dots with commas", pointAt(email.end), ".replace('.', ',')")],
  };
}
