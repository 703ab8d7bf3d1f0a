import type { Permissions } from "@rules-lint/engine";
import {
  describeSnapshotPath,
  excerpt,
  type JsonString,
  type RuleKind,
  type RuleNode,
  rulesDownTo,
  signatureOf,
  type SnapshotPath,
  type Span,
  wildcardNamed,
} from "@rules-lint/language";
import type { ClientCapabilities, Hover } from "vscode-languageserver";
import { describeBuiltin, describeClaim, describeWildcard, RULE_KEY_HELP } from "../descriptions";
import type { RulesDocument } from "../document";
import { type Block, markup } from "../markup";
import { pathKeyAt } from "../syntax/child-path";
import { cursorAt } from "../syntax/cursor";
import { closerOf } from "../syntax/lexemes";
import { RuleText } from "../syntax/rule-text";
import { ruleKindOf } from "../syntax/skeleton";
import { describeAccess } from "./access";

const LONGEST_RULE = 200;

interface Explanation {
  readonly span: Span;
  readonly blocks: readonly Block[];
}

/** The node whose key is at the offset. For the root, that is "rules". */
export function nodeKeyedAt({ skeleton }: RulesDocument, offset: number): RuleNode | undefined {
  return [...skeleton.nodes.values()].find(({ keySpan }) => keySpan.start <= offset && offset < keySpan.end);
}

/** `permissions` are those of the node whose key is at the offset. */
export function hover(
  document: RulesDocument,
  offset: number,
  client: ClientCapabilities,
  permissions?: Permissions,
): Hover | null {
  const explanation = explain(document, offset, permissions ? describeAccess(permissions) : []);
  if (!explanation || explanation.blocks.length === 0) return null;
  return {
    range: document.rangeOf(explanation.span),
    contents: markup(explanation.blocks, client.textDocument?.hover?.contentFormat),
  };
}

function explain(document: RulesDocument, offset: number, access: Block[]): Explanation | undefined {
  const node = nodeKeyedAt(document, offset);
  if (node && !node.parent && access.length > 0)
    return { span: node.keySpan, blocks: [{ code: "/" }, ...access] };
  const isOnQuote = document.tokens.some(({ type, start }) => type === "string" && start === offset);
  const cursor = cursorAt(document, isOnQuote ? offset + 1 : offset);
  if (cursor?.slot === "key" && cursor.node && cursor.token?.type === "string") {
    return { span: cursor.token, blocks: explainKey(cursor.token, cursor.node, access) };
  }
  const rule = isOnQuote ? undefined : RuleText.at(document, cursor);
  const found = rule && explainPart(rule);
  return found && { ...found, span: rule.locate(found.span) };
}

function explainKey({ value: key }: JsonString, holder: RuleNode, access: Block[]): Block[] {
  const help = RULE_KEY_HELP.get(key);
  const kind = ruleKindOf(key);
  if (help) return [help, ...(kind ? inherited(holder.parent, [kind]) : [])];
  if (key.startsWith(".")) return [];
  const rules = inherited(holder, ["read", "write", "validate"]);
  return [
    { code: `${holder.parent ? holder.path : ""}/${key}` },
    ...(key.startsWith("$") ? ["Matches every key that is not named beside it."] : []),
    ...access,
    ...(rules.length > 0 ? rules : ["It inherits no rules."]),
  ];
}

const INHERITANCE: Readonly<Record<RuleKind, string>> = {
  read: "Reading is allowed here whenever a rule above allows it:",
  write: "Writing is allowed here whenever a rule above allows it:",
  validate: "A write here must also pass, for the nodes above:",
};

function inherited(parent: RuleNode | undefined, kinds: readonly RuleKind[]): Block[] {
  return kinds.flatMap((kind) => {
    const lines = rulesDownTo(parent, kind).map(
      ({ path, source }) => `// ${excerpt(path, LONGEST_RULE)}\n${excerpt(source, LONGEST_RULE)}`,
    );
    return lines.length > 0 ? [INHERITANCE[kind], { code: lines.join("\n") }] : [];
  });
}

function explainPart(rule: RuleText): Explanation | undefined {
  const at = rule.pointedAt;
  const lexeme = rule.lexemes[at];
  if (lexeme?.type === "name") {
    const isMember = rule.lexemes[at - 1]?.text === ".";
    const blocks = isMember ? explainMember(rule, at, lexeme.text) : explainVariable(rule, lexeme.text);
    return { span: lexeme, blocks };
  }
  const key = pathKeyAt(rule, at);
  return key && { span: key.span, blocks: describePath(key.path) };
}

function explainVariable(rule: RuleText, name: string): Block[] {
  const wildcard = wildcardNamed(rule.node, name);
  if (wildcard) return [{ code: `${name}: string` }, ...describeWildcard(wildcard)];
  const builtin = rule.dialect.variables.get(name);
  if (!builtin) return [];
  return [
    { code: signatureOf(builtin) },
    ...describePath(rule.meaningOf(name)?.path),
    ...describeBuiltin(builtin),
  ];
}

function explainMember(rule: RuleText, at: number, name: string): Block[] {
  const receiver = rule.receiverOf(at);
  const claimPath = receiver?.claim && [...receiver.claim, name].join(".");
  const claim = rule.dialect.claims.find(({ path }) => path === claimPath);
  if (claim) return [{ code: `auth.${claim.path}: ${claim.type}` }, ...describeClaim(claim)];

  const builtin = receiver?.members.find((member) => member.name === name);
  if (!builtin) {
    const isCustom = claimPath === `token.${name}`;
    return isCustom
      ? [{ code: `auth.${claimPath}: any` }, "A custom claim, or null if the token lacks it."]
      : [];
  }
  const closer = rule.lexemes[at + 1]?.text === "(" ? closerOf(rule.lexemes, at + 1) : undefined;
  const result = closer === undefined ? undefined : rule.meaningOf(rule.chainText(closer));
  const movesOn = name === "child" || name === "parent";
  return [
    { code: signatureOf(builtin) },
    ...describePath(movesOn ? result?.path : receiver?.path),
    ...describeBuiltin(builtin),
  ];
}

function describePath(path: SnapshotPath | undefined): Block[] {
  if (!path) return [];
  const where = excerpt(describeSnapshotPath(path), LONGEST_RULE);
  return [`At ${where}, ${path.isNew ? "after the write" : "before the request"}.`];
}
