import {
  escapeForJson,
  type Lexeme,
  parseExpression,
  type Span,
  stringLiteral,
  TextCache,
} from "@rules-lint/language";
import { CompletionItemKind } from "vscode-languageserver";
import { describeClaim } from "../../descriptions";
import { codeLexemes, isName } from "../../syntax/lexemes";
import type { RuleText } from "../../syntax/rule-text";
import type { Skeleton } from "../../syntax/skeleton";
import type { Proposal } from "./proposal";

/** The members of `auth` below `parent`, for the name that is lexeme `at`: the file's own, then the server's. */
export function proposeClaims(
  skeleton: Skeleton,
  rule: RuleText,
  parent: readonly string[],
  at: number,
  span: Span,
): Proposal[] {
  const prefix = parent.map((name) => `${name}.`).join("");
  const documented = rule.dialect.claims
    .filter(({ path }) => path.startsWith(prefix) && !path.includes(".", prefix.length))
    .map((claim): Proposal => {
      const label = claim.path.slice(prefix.length);
      const detail = `auth.${claim.path}: ${claim.type}`;
      const documentation = describeClaim(claim);
      return { label, kind: CompletionItemKind.Property, span, insert: [label], detail, documentation };
    });

  const dot = rule.locate(rule.lexemes[at - 1] ?? span);
  const custom = [...usedClaims(skeleton, rule, parent, at)]
    .filter((name) => !documented.some(({ label }) => label === name))
    .flatMap((name): Proposal[] => {
      const common = { label: name, kind: CompletionItemKind.Property, detail: "used in this file" };
      if (isName(name)) return [{ ...common, span, insert: [escapeForJson(name)] }];
      const insert = [escapeForJson(`[${stringLiteral(name)}]`)];
      const withDot = { start: dot.start, end: span.end };
      return dot.end === span.start ? [{ ...common, span: withDot, insert, filterText: `.${name}` }] : [];
    });
  return parent.length === 0 ? [...documented, ...custom] : [...custom, ...documented];
}

const claimPathsByText = new TextCache((source) => claimPaths(codeLexemes(source)), 100_000);

function usedClaims(skeleton: Skeleton, rule: RuleText, parent: readonly string[], at: number): Set<string> {
  const others = skeleton.rules.filter(({ member }) => member.value.start !== rule.string.start);
  const names = [
    ...claimPaths(rule.lexemes.slice(0, at)),
    ...claimPaths(rule.lexemes.slice(at + 1)),
    ...others.flatMap(({ source }) => claimPathsByText.get(source)),
  ]
    .filter((path) => parent.every((name, i) => path[i] === name))
    .flatMap((path) => path[parent.length] ?? []);
  return new Set(names.filter((name) => !rule.dialect.members.string.has(name)));
}

/** The names after each `auth`, as in `auth.token['a-b'].c`. */
function claimPaths(lexemes: readonly Lexeme[]): string[][] {
  return lexemes.flatMap(({ text }, start) => {
    if (text !== "auth" || lexemes[start - 1]?.text === ".") return [];
    const path: string[] = [];
    for (let at = start + 1; ;) {
      const [sign, name, after] = lexemes.slice(at, at + 3);
      const isIndexed = sign?.text === "[" && name?.type === "string" && after?.text === "]";
      const isDotted = sign?.text === "." && name?.type === "name" && after?.text !== "(";
      if (!isIndexed && !isDotted) return [path];
      const literal = isIndexed ? parseExpression(name.text).expression : undefined;
      path.push(literal?.type === "literal" ? String(literal.value) : name.text);
      at += isIndexed ? 3 : 2;
    }
  });
}
