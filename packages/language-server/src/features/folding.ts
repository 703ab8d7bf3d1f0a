import type { JsonNode } from "@rules-lint/language";
import { type ClientCapabilities, type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { RulesDocument } from "../document";

interface Fold {
  readonly range: FoldingRange;
  readonly depth: number;
}

export function foldingRanges(document: RulesDocument, client: ClientCapabilities): FoldingRange[] {
  const folds = [...valueFolds(document, document.skeleton.json, 0), ...commentFolds(document)];
  // Where the client takes only so many, the outermost are the most useful.
  return folds
    .filter(({ range }) => range.startLine < range.endLine)
    .sort((a, b) => a.depth - b.depth)
    .slice(0, client.textDocument?.foldingRange?.rangeLimit)
    .map(({ range }) => range)
    .sort((a, b) => a.startLine - b.startLine);
}

function valueFolds(document: RulesDocument, value: JsonNode | undefined, depth: number): Fold[] {
  if (!value) return [];
  const [startLine, lastLine] = [document.lineOf(value.start), document.lineOf(value.end)];
  if (startLine === lastLine) return [];
  // A closing bracket stays in view, but the last line of a rule is folded with the rest.
  const range = { startLine, endLine: value.type === "string" ? lastLine : lastLine - 1 };
  const members = value.type === "object" ? value.members : [];
  return [{ range, depth }, ...members.flatMap((member) => valueFolds(document, member.value, depth + 1))];
}

/** A block comment, or comments on lines of their own that follow each other. */
function commentFolds(document: RulesDocument): Fold[] {
  const ranges: FoldingRange[] = [];
  for (const { start, end } of document.skeleton.comments) {
    if (document.lineStart(start) + document.indentAt(start).length !== start) continue;
    const [startLine, endLine] = [document.lineOf(start), document.lineOf(end)];
    const last = ranges.at(-1);
    if (last?.endLine === startLine - 1) last.endLine = endLine;
    else ranges.push({ startLine, endLine, kind: FoldingRangeKind.Comment });
  }
  return ranges.map((range) => ({ range, depth: Number.MAX_SAFE_INTEGER }));
}
