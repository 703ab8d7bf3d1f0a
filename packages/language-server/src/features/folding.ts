import type { JsonNode } from "@rules-lint/language";
import { type ClientCapabilities, type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { RulesDocument } from "../document";

interface Fold {
  readonly range: FoldingRange;
  readonly depth: number;
}

export function foldingRanges(document: RulesDocument, client: ClientCapabilities): FoldingRange[] {
  const folds = [...valueFolds(document, document.file.json, 0), ...commentFolds(document)];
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
  const closingLine = document.text.slice(document.lineStart(value.end), value.end);
  const keepsLastLine =
    /^\s*[}\]"]$/.test(closingLine) || (value.type !== "string" && /[}\]]$/.test(closingLine));
  const range = {
    startLine: document.lineOf(value.start),
    endLine: document.lineOf(value.end) - (keepsLastLine ? 1 : 0),
  };
  const members = value.type === "object" && range.startLine < range.endLine ? value.members : [];
  return [{ range, depth }, ...members.flatMap((member) => valueFolds(document, member.value, depth + 1))];
}

/** A block comment, or comments on lines of their own that follow each other. */
function commentFolds(document: RulesDocument): Fold[] {
  const ranges: FoldingRange[] = [];
  for (const { start, end } of document.file.comments) {
    if (document.lineStart(start) + document.indentAt(start).length !== start) continue;
    const [startLine, endLine] = [document.lineOf(start), document.lineOf(end)];
    const last = ranges.at(-1);
    if (last?.endLine === startLine - 1) last.endLine = endLine;
    else ranges.push({ startLine, endLine, kind: FoldingRangeKind.Comment });
  }
  return ranges.map((range) => ({ range, depth: Number.MAX_SAFE_INTEGER }));
}
