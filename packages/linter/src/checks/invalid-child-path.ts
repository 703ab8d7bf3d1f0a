import {
  concatenatedParts,
  describeCharacter,
  excerpt,
  type Expression,
  forbiddenCharacter,
  isCallOf,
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
import { claimPath, isStringLiteral, validRules } from "../model/syntax";

export const invalidChildPath: Check = {
  id: "invalid-child-path",
  severity: "warning",
  summary: "A child() path holds a character that no key can have.",
  yieldsTo: ["quoted-variable"],
  run({ file }) {
    const causes = new Causes();
    for (const rule of validRules(file)) {
      for (const part of partsOf(rule.expression).flatMap(pathArguments).flatMap(concatenatedParts)) {
        const remark = isStringLiteral(part)
          ? invalidLiteral(part, part.value)
          : keepsDotsOfEmail(part)
            ? emailAsKey(part)
            : undefined;
        if (remark) causes.add(textOf(rule.source, part), inRule(rule, remark));
      }
    }
    return causes;
  },
};

function invalidLiteral(literal: Expression, path: string): Remark | undefined {
  const key = splitPath(path).find((segment) => segment !== ".priority" && forbiddenCharacter(segment));
  if (key === undefined) return undefined;
  const base = {
    message: `No key can hold ${describeCharacter(forbiddenCharacter(key) ?? "")}, so nothing is ever found at "${excerpt(key)}".`,
    span: spanOf(literal),
  };
  if (key === ".." || key === ".")
    return { ...base, help: "Paths are not resolved. To go up a level, call parent()." };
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

function keepsDotsOfEmail(expression: Expression): boolean {
  let part = expression;
  for (; isCallOf(part, "toLowerCase", "toUpperCase", "replace"); part = part.left.left) {
    const [replaced] = part.args;
    if (replaced && (!isStringLiteral(replaced) || replaced.value.includes("."))) return false;
  }
  return claimPath(part) === "token.email";
}

function emailAsKey(email: Expression): Remark {
  return {
    message: "An e-mail address holds a dot, which no key can, so nothing is ever found here.",
    help: "Replace the dots the way that your app does when it stores the key, as in .replace('.', ','). Better, key the data by auth.uid.",
    span: spanOf(email),
    repairs: [suggestion("Replace the dots with commas", pointAt(email.end), ".replace('.', ',')")],
  };
}
