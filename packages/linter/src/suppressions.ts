import {
  type Comment,
  encloses,
  type JsonMember,
  type JsonNode,
  type LineIndex,
  memberAt,
  pointAt,
  rulePathAt,
  type RulesFile,
  type Span,
  spanOf,
  splitPath,
  textOf,
} from "@rules-lint/language";
import type { Check } from "./check";
import type { IgnoreEntry } from "./options";

/** One check's name in a comment, or one `ignore` entry. */
export interface Suppression {
  readonly check: string;
  /** As the subject of a sentence. */
  readonly origin: string;
  readonly span: Span;
  /** Absent for an entry of the configuration. */
  readonly comment?: Comment;
  /** The comment looks like a directive, but is none. */
  readonly isMisspelt?: boolean;
  /** What to delete to be rid of it. Absent for an entry of the configuration. */
  readonly removal?: Span;
  /** It reaches no further than these. Without them, it reaches the whole file. */
  readonly members?: readonly JsonMember[];
  silences(check: Check, span: Span): boolean;
}

export const DISABLE_NEXT_LINE = "rules-lint-disable-next-line";

const DIRECTIVE = /^[\s*]*rules-lint-disable-(next-line|file)(?=\s|$)/;
const LOOKALIKE = /^[\s*]*rules-?lint[-: ]+(?:disable|enable|ignore)/;

export function commentSuppressions(file: RulesFile, lines: LineIndex): Suppression[] {
  let membersAfter: Map<Comment, JsonMember[]> | undefined;
  return file.comments.flatMap((comment) => {
    const directive = DIRECTIVE.exec(comment.text);
    if (!directive) return LOOKALIKE.test(comment.text) ? [misspelt(comment)] : [];
    membersAfter ??= membersAfterComments(file, lines);
    const members = directive[1] === "file" ? undefined : membersAfter.get(comment);
    const names = namesIn(comment, directive[0].length);
    return names.map(({ check, span }, i): Suppression => {
      const [before, after] = [names[i - 1]?.span, names[i + 1]?.span];
      const removal = before
        ? { start: before.end, end: span.end }
        : after
          ? { start: span.start, end: after.start }
          : withItsLine(comment, file.text);
      return {
        check,
        origin: "This comment",
        comment,
        span,
        removal,
        members,
        silences: ({ id, severity }) => id === check && severity !== "error",
      };
    });
  });
}

function misspelt(comment: Comment): Suppression {
  return {
    check: "",
    origin: "This comment",
    comment,
    isMisspelt: true,
    span: spanOf(comment),
    silences: () => false,
  };
}

export function entrySuppression({ check, path = "/" }: IgnoreEntry, file: RulesFile): Suppression {
  const keys = splitPath(path);
  const isSame = (a: string, b = ""): boolean => a === b || (a.startsWith("$") && b.startsWith("$"));
  return {
    check,
    origin: `The configuration's ignore entry for ${path}`,
    span: file.root?.keySpan ?? pointAt(0),
    silences({ id }, { start }) {
      const found = splitPath(rulePathAt(file, start));
      return id === check && keys.every((key, i) => isSame(key, found[i]));
    },
  };
}

function namesIn(comment: Comment, from: number): { check: string; span: Span }[] {
  const list = comment.text.slice(from).split(/(?:^|\s)--/)[0] ?? "";
  const offset = comment.start + "//".length + from;
  const names = [...list.matchAll(/[^\s,]+/g)].map(({ 0: name, index }) => ({
    // As ESLint spells it.
    check: name.replace(/^rules-lint\/(?=.)/, ""),
    span: { start: offset + index, end: offset + index + name.length },
  }));
  return names.length > 0 ? names : [{ check: "", span: spanOf(comment) }];
}

/** For each comment, the members that start on the next line. Lines of other comments do not count, so comments can stack. */
function membersAfterComments(file: RulesFile, lines: LineIndex): Map<Comment, JsonMember[]> {
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const byLine = new Map<number, JsonMember[]>();
  for (const member of membersIn(file.json)) addTo(byLine, lineOf(member.start), member);

  const after = new Map<Comment, JsonMember[]>();
  for (const comment of file.comments.toReversed()) {
    const members = byLine.get(lineOf(comment.end) + 1) ?? [];
    after.set(comment, members);
    const [firstLine] = textOf(file.text, comment).split(/[\r\n]/, 1);
    const line = lineOf(comment.start);
    if (lines.lineText(line).trim() === firstLine?.trim()) byLine.set(line, members);
  }
  return after;
}

function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Finds the suppressions that silence a report, without trying those of other members. */
export function silencersAmong(
  suppressions: readonly Suppression[],
  file: RulesFile,
): (check: Check, span: Span) => Suppression[] {
  const byMember = new Map<JsonMember | undefined, Suppression[]>();
  for (const suppression of suppressions)
    for (const member of suppression.members ?? [undefined]) addTo(byMember, member, suppression);
  return (check, span) => {
    const around: (JsonMember | undefined)[] = [undefined];
    for (let value = file.json; value?.type === "object";) {
      const member = memberAt(value, span.start);
      if (member && encloses(member, span)) around.push(member);
      value = member?.value;
    }
    return around
      .flatMap((member) => byMember.get(member) ?? [])
      .filter((each) => each.silences(check, span));
  };
}

function membersIn(node: JsonNode | undefined): JsonMember[] {
  return node?.type === "object"
    ? node.members.flatMap((member) => [member, ...membersIn(member.value)])
    : [];
}

function withItsLine(comment: Comment, text: string): Span {
  let { start } = comment;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const isFirstOnLine = start === 0 || /[\r\n]/.test(text.charAt(start - 1));
  const lineEnd = isFirstOnLine ? /^\r?\n/.exec(text.slice(comment.end, comment.end + 2)) : null;
  return { start, end: comment.end + (lineEnd?.[0].length ?? 0) };
}
