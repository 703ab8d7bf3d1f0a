import type { SnapshotPath, Span } from "@rules-lint/language";
import { openCallBefore } from "./lexemes";
import type { RuleText } from "./rule-text";

/** One key in a string literal that is a path, as `b` in `child('a/b')`. */
export interface PathKey {
  /** In the rule's source. */
  readonly span: Span;
  /** The snapshot that it is a key of. */
  readonly parent: SnapshotPath | undefined;
  /** The snapshot that it leads to. */
  readonly path: SnapshotPath | undefined;
}

/** The snapshot whose child(), hasChild() or hasChildren([…]) has a path argument at this lexeme. */
export function pathArgumentAt(rule: RuleText, at: number): { receiver: string; start: number } | undefined {
  const call = openCallBefore(rule.lexemes, at);
  if (!call) return undefined;
  const method = rule.lexemes[call.name]?.text;
  const isPath =
    method === "hasChildren"
      ? call.bracket === call.name + 2 && rule.lexemes[call.bracket]?.text === "["
      : call.bracket === call.name + 1 && (method === "child" || method === "hasChild");
  const receiver = isPath ? rule.chainText(call.name - 2) : undefined;
  return receiver === undefined ? undefined : { receiver, start: call.itemStart };
}

/** The key under the cursor, which stands in the string literal that is lexeme `at`. */
export function pathKeyAt(rule: RuleText, at: number): PathKey | undefined {
  const { source, lexemes, index } = rule;
  const literal = lexemes[at];
  const argument = literal?.type === "string" ? pathArgumentAt(rule, at) : undefined;
  if (!literal || !argument) return undefined;

  const content = literalContent(rule, at);
  const cursor = Math.max(content.start, Math.min(index, content.end));
  const start = Math.max(content.start, source.lastIndexOf("/", cursor - 1) + 1);
  const slash = source.indexOf("/", cursor);
  const end = slash < 0 ? content.end : Math.min(slash, content.end);
  const pathUpTo = (limit: number): SnapshotPath | undefined => {
    const path = source.slice(lexemes[argument.start]?.start, limit) + literal.text.charAt(0);
    return rule.meaningOf(`${argument.receiver}.child(${path})`)?.path;
  };
  // In `$id + '_x'` the literal only continues a computed key.
  const beginsKey = start > content.start || argument.start === at;
  return beginsKey ? { span: { start, end }, parent: pathUpTo(start), path: pathUpTo(end) } : undefined;
}

/** What stands between the quotes of a string literal. One that was never closed ends at the cursor. */
export function literalContent({ lexemes, index }: RuleText, at: number): Span {
  const { start = 0, end = 0, isOpen = false } = lexemes[at] ?? {};
  return { start: start + 1, end: isOpen ? Math.max(start + 1, index) : end - 1 };
}
