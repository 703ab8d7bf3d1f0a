import {
  encloses,
  locate,
  memberAt,
  partsOf,
  pointAt,
  type Rule,
  type RuleNode,
  type Span,
  wildcardNamed,
} from "@rules-lint/language";
import { codeLexemes } from "./lexemes";
import type { Skeleton } from "./skeleton";

/** The wildcard that is declared or used at an offset, and that place. */
export function wildcardAt(
  skeleton: Skeleton,
  offset: number,
): { wildcard: RuleNode; span: Span } | undefined {
  const isHere = (span: Span): boolean => encloses(span, pointAt(offset));
  const declared = wildcardsIn(skeleton).find((node) => isHere(declarationOf(node)));
  if (declared) return { wildcard: declared, span: declarationOf(declared) };
  const rule = skeleton.rules.find(({ member }) => isHere(member.value));
  const variable = rule && variablesIn(rule).find((part) => isHere(locate(rule, part)));
  const wildcard = variable && wildcardNamed(rule.node, variable.name);
  return wildcard && { wildcard, span: locate(rule, variable) };
}

export function wildcardsIn({ nodes }: Skeleton): RuleNode[] {
  return [...nodes.values()].filter(({ isWildcard }) => isWildcard);
}

/** Its key, without the quotes. */
export function declarationOf({ parent, keySpan }: RuleNode): Span {
  const member = parent && memberAt(parent.object, keySpan.start);
  return member?.key.content ?? keySpan;
}

export function usesOf({ rules }: Skeleton, wildcard: RuleNode): Span[] {
  return rules
    .filter(({ node }) => wildcardNamed(node, wildcard.key) === wildcard)
    .flatMap((rule) =>
      variablesIn(rule)
        .filter(({ name }) => name === wildcard.key)
        .map((variable) => locate(rule, variable)),
    );
}

/** Lexemes also serve for a rule that does not parse. Only the parser reads a name with an escape in it. */
function variablesIn(rule: Rule): (Span & { name: string })[] {
  const expression = /\\u|\p{Cf}/u.test(rule.source) ? rule.expression : undefined;
  if (expression) return partsOf(expression).filter((part) => part.type === "variable");
  return codeLexemes(rule.source)
    .filter(({ type }, i, lexemes) => type === "name" && lexemes[i - 1]?.text !== ".")
    .map(({ text, start, end }) => ({ name: text, start, end }));
}
