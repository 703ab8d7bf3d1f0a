import { escapeForJson, pointAt, type RuleNode, type Span, stringLiteral } from "@rules-lint/language";
import { CompletionItemKind } from "vscode-languageserver";
import { literalContent, pathArgumentAt, pathKeyAt } from "../../syntax/child-path";
import { closerOf, openCallBefore } from "../../syntax/lexemes";
import type { RuleText } from "../../syntax/rule-text";
import { fieldsOf, orderingsOf } from "./fields";
import type { Proposal } from "./proposal";

/** Inside the string literal that is lexeme `at`. */
export function proposeInLiteral(rule: RuleText, at: number): Proposal[] {
  const literal = rule.lexemes[at];
  if (!literal) return [];
  const quote = literal.text.charAt(0);
  const key = pathKeyAt(rule, at);
  const texts = key ? unlistedKeys(rule, at, key.parent?.node) : comparableTexts(rule, at);
  return texts.map((text) => {
    const inner = stringLiteral(text).slice(1, -1);
    const written = quote === "'" ? inner : inner.replaceAll('"', '\\"');
    return proposeText(
      rule,
      text,
      written + (literal.isOpen ? quote : ""),
      key?.span ?? literalContent(rule, at),
    );
  });
}

/** Whole string literals, where lexeme `at` would begin. */
export function proposeLiterals(rule: RuleText, at: number): Proposal[] {
  const argument = pathArgumentAt(rule, at);
  const parent = argument?.start === at ? rule.meaningOf(argument.receiver)?.path?.node : undefined;
  const texts = parent ? unlistedKeys(rule, at, parent) : comparableTexts(rule, at);
  return texts.map((text) => proposeText(rule, text, stringLiteral(text), pointAt(rule.index)));
}

function proposeText(rule: RuleText, label: string, source: string, span: Span): Proposal {
  return { label, kind: CompletionItemKind.Value, span: rule.locate(span), insert: [escapeForJson(source)] };
}

/** The node's keys, less those that the list around lexeme `at` names already. */
function unlistedKeys(rule: RuleText, at: number, node: RuleNode | undefined): string[] {
  if (!node) return [];
  const { lexemes } = rule;
  const open = openCallBefore(lexemes, at)?.bracket ?? at;
  const items = lexemes[open]?.text === "[" ? lexemes.slice(open, closerOf(lexemes, open) ?? at) : [];
  const listed = items
    .filter(({ type, start, end }) => type === "string" && (end <= rule.index || rule.index <= start))
    .map(({ text }) => text.slice(1, -1));
  return fieldsOf(node, cursorOffset(rule)).filter((field) => !listed.includes(field));
}

/** The usual values of what lexeme `at` is compared with: provider names, or fields to order by. */
function comparableTexts(rule: RuleText, at: number): readonly string[] {
  const isEquality = (index: number): boolean => /^[=!]==?$/.test(rule.lexemes[index]?.text ?? "");
  const other = isEquality(at - 1)
    ? rule.chainText(at - 2)
    : isEquality(at + 1)
      ? /^[\w.]+/.exec(rule.source.slice(rule.lexemes[at + 2]?.start ?? Infinity))?.[0]
      : undefined;
  if (other === "query.orderByChild") return orderingsOf(rule.node, cursorOffset(rule));
  const claim = rule.meaningOf(other)?.claim?.join(".");
  return rule.dialect.claims.find(({ path }) => path === claim)?.values ?? [];
}

function cursorOffset(rule: RuleText): number {
  return rule.locate(pointAt(rule.index)).start;
}
