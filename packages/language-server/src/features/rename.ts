import { escapeForJson, excerpt, isValidKey } from "@rules-lint/language";
import type { ClientCapabilities, Range, WorkspaceEdit } from "vscode-languageserver";
import { Refusal, workspaceEdit } from "../client";
import type { RulesDocument } from "../document";
import { isName } from "../syntax/lexemes";
import { placesOf, type Wildcard, wildcardAt, wildcardsIn } from "../syntax/wildcards";

export function prepareRename(
  document: RulesDocument,
  offset: number,
): { range: Range; placeholder: string } | null {
  const found = wildcardAt(document.file, offset);
  return found ? { range: document.rangeOf(found.span), placeholder: found.wildcard.name } : null;
}

export function rename(
  document: RulesDocument,
  offset: number,
  wanted: string,
  client: ClientCapabilities,
): WorkspaceEdit | null {
  const wildcard = wildcardAt(document.file, offset)?.wildcard;
  if (!wildcard) return null;
  if (!document.file.isNestingSure) {
    throw new Refusal(`Mend the file's syntax first: it is unclear which rules ${wildcard.name} reaches.`);
  }
  const name = `$${wanted.trim().replace(/^\$/, "")}`;
  if (!isValidKey(name.slice(1)) || !isName(name)) {
    throw new Refusal(`A rule could not read "${excerpt(name)}". After the $, use letters, digits and _.`);
  }
  const rival = wildcardsIn(document.file).find((other) => other.name === name && meet(wildcard, other));
  if (rival) {
    const line = document.lineOf(rival.declaration.start) + 1;
    throw new Refusal(`${name} is taken by the wildcard on line ${line}, and one would hide the other.`);
  }
  const edits = placesOf(wildcard).map((span) => ({ span, text: escapeForJson(name) }));
  return workspaceEdit(document, edits, client);
}

function meet(a: Wildcard, b: Wildcard): boolean {
  return a !== b && (a.holder === b.holder || a.outer.includes(b) || b.outer.includes(a));
}
