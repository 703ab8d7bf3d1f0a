import {
  type Builtin,
  endsOperand,
  escapeForJson,
  type Lexeme,
  lexemesOf,
  pointAt,
  signatureOf,
  type Span,
} from "@rules-lint/language";
import { CompletionItemKind } from "vscode-languageserver";
import { describeBuiltin, describeWildcard } from "../../descriptions";
import { isName } from "../../syntax/lexemes";
import type { RuleText } from "../../syntax/rule-text";
import type { Skeleton } from "../../syntax/skeleton";
import { proposeClaims } from "./claims";
import { proposeInLiteral, proposeLiterals } from "./literals";
import { rulePatterns } from "./patterns";
import { END, type Proposal } from "./proposal";

export function proposeInRule(skeleton: Skeleton, rule: RuleText): Proposal[] {
  const { lexemes, index } = rule;
  const current = lexemesOf(rule.source).find((lexeme) => isBeingWritten(lexeme, index));
  const at = current ? lexemes.findIndex(({ start }) => start === current.start) : rule.passed;
  if (current?.type === "string") return proposeInLiteral(rule, at);
  if (current && current.type !== "name") return [];

  const span = rule.locate(current ?? pointAt(index));
  if (lexemes[at - 1]?.text === ".") {
    const hasCall = lexemes[current ? at + 1 : at]?.text === "(";
    return proposeMembers(skeleton, rule, at, span, hasCall);
  }
  if (endsOperand(lexemes[at - 1])) return [];
  const isWholeRule = lexemes.length === (current ? 1 : 0);
  return [
    ...(current ? [] : proposeLiterals(rule, at)),
    ...proposeVariables(rule, span),
    ...(isWholeRule ? proposePatterns(rule, span) : []),
  ];
}

function isBeingWritten({ type, text, start, end, isOpen }: Lexeme, index: number): boolean {
  const canGrow = isOpen || type === "name" || type === "number" || text.startsWith("//");
  return start < index && (index < end || (index === end && canGrow));
}

function proposeMembers(
  skeleton: Skeleton,
  rule: RuleText,
  at: number,
  span: Span,
  hasCall: boolean,
): Proposal[] {
  const receiver = rule.receiverOf(at);
  if (!receiver) return [];
  const { claim, members } = receiver;
  const claims = claim ? proposeClaims(skeleton, rule, claim, at, span) : [];
  const known = rule.dialect.claims.find(({ path }) => path === claim?.join("."));
  // The checker lets any claim be a string, but some are documented not to be.
  if (claim?.length === 0 || (known && known.type !== "string")) return claims;
  const builtins = members.filter(({ isUndocumented }) => !isUndocumented);
  return [...claims, ...builtins.map((member) => proposeBuiltin(member, span, hasCall))];
}

function proposeVariables({ dialect, node, kind }: RuleText, span: Span): Proposal[] {
  const builtins = [...dialect.variables.values()].filter(
    // The server loads `query` in any rule, but only a read has one.
    ({ name, isUndocumented }) => !isUndocumented && name !== (kind === "read" ? "newData" : "query"),
  );
  const wildcards = new Map(
    node.lineage
      .filter(({ isWildcard, key }) => isWildcard && isName(key))
      .map((outer) => [outer.key, outer]),
  );
  return [
    ...builtins.map((builtin) => ({ ...proposeBuiltin(builtin, span), kind: CompletionItemKind.Variable })),
    ...[...wildcards].reverse().map(([name, wildcard]) => ({
      label: name,
      kind: CompletionItemKind.Variable,
      span,
      insert: [escapeForJson(name)],
      detail: `${name}: string`,
      documentation: describeWildcard(wildcard),
    })),
    ...["true", "false", "null"].map((label) => ({
      label,
      kind: CompletionItemKind.Keyword,
      span,
      insert: [label],
    })),
  ];
}

function proposePatterns({ node, kind }: RuleText, span: Span): Proposal[] {
  return rulePatterns(node, kind).map(({ label, help, source }) => ({
    label,
    kind: CompletionItemKind.Snippet,
    span,
    insert: [escapeForJson(source)],
    documentation: [{ code: source }, help],
  }));
}

function proposeBuiltin(builtin: Builtin, span: Span, hasCall = false): Proposal {
  const isMethod = builtin.parameters !== undefined && !builtin.isAlsoProperty;
  const call = builtin.parameters?.length ? ["(", END, ")"] : ["()"];
  return {
    label: builtin.name,
    kind: isMethod ? CompletionItemKind.Method : CompletionItemKind.Property,
    span,
    insert: isMethod && !hasCall ? [builtin.name, ...call] : [builtin.name],
    detail: signatureOf(builtin),
    documentation: describeBuiltin(builtin),
  };
}
