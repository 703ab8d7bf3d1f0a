import {
  type Comment,
  encloses,
  type JsonMember,
  type JsonNode,
  type LineIndex,
  pointAt,
  type RulesFile,
  type Span,
  spanOf,
  splitPath,
} from "@rules-lint/language";
import type { Check } from "./check";
import type { IgnoreEntry } from "./options";

/** One check's name in a comment, or one `ignore` entry. */
export interface Suppression {
  readonly check: string;
  /** As the subject of a sentence. */
  readonly origin: string;
  readonly span: Span;
  /** What to delete to be rid of it. Absent for an entry of the configuration. */
  readonly removal?: Span;
  silences(check: Check, span: Span, rulePath: string): boolean;
}

export const DISABLE_NEXT_LINE = "rules-lint-disable-next-line";

const DIRECTIVE = /^[\s*]*rules-lint-disable-(next-line|file)(?=\s|$)/;

export function commentSuppressions(file: RulesFile, lines: LineIndex): Suppression[] {
  let members: JsonMember[] | undefined;
  return file.comments.flatMap((comment) => {
    const directive = DIRECTIVE.exec(comment.text);
    if (!directive) return [];
    members ??= membersIn(file.json);
    const covered =
      directive[1] === "file"
        ? [{ start: 0, end: file.text.length }]
        : membersAfter(comment, members, file, lines);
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
        span,
        removal,
        silences: ({ id, severity }, at) =>
          id === check && severity !== "error" && covered.some((member) => encloses(member, at)),
      };
    });
  });
}

export function entrySuppression({ check, path = "/" }: IgnoreEntry, file: RulesFile): Suppression {
  const keys = splitPath(path);
  const isSame = (a: string, b = ""): boolean => a === b || (a.startsWith("$") && b.startsWith("$"));
  return {
    check,
    origin: `The configuration's ignore entry for ${path}`,
    span: file.root?.keySpan ?? pointAt(0),
    silences({ id }, _span, rulePath) {
      const found = splitPath(rulePath);
      return id === check && keys.every((key, i) => isSame(key, found[i]));
    },
  };
}

function namesIn(comment: Comment, from: number): { check: string; span: Span }[] {
  const list = comment.text.slice(from).split(/(?:^|\s)--/)[0] ?? "";
  const offset = comment.start + "//".length + from;
  const names = [...list.matchAll(/[^\s,]+/g)].map(({ 0: check, index }) => ({
    check,
    span: { start: offset + index, end: offset + index + check.length },
  }));
  return names.length > 0 ? names : [{ check: "", span: spanOf(comment) }];
}

/** The members that start on the next line. Lines of other comments do not count, so comments can stack. */
function membersAfter(
  comment: Comment,
  members: readonly JsonMember[],
  file: RulesFile,
  lines: LineIndex,
): Span[] {
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  let line = lineOf(comment.end) + 1;
  for (const other of file.comments) {
    const isAlone =
      lineOf(other.start) === line &&
      lines.lineText(line).trim() ===
        file.text
          .slice(other.start, other.end)
          .split(/[\r\n]/)[0]
          ?.trim();
    if (isAlone) line = lineOf(other.end) + 1;
  }
  const [start, end] = [lines.offsetAt({ line, column: 1 }), lines.offsetAt({ line: line + 1, column: 1 })];
  return members.filter((member) => start <= member.start && member.start < end);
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
