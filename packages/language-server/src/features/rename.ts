import { escapeForJson, excerpt, isValidKey, type RuleNode } from "@rules-lint/language";
import type { ClientCapabilities, Range, WorkspaceEdit } from "vscode-languageserver";
import { Refusal, workspaceEdit } from "../client";
import type { RulesDocument } from "../document";
import { isName } from "../syntax/lexemes";
import { declarationOf, usesOf, wildcardAt, wildcardsIn } from "../syntax/wildcards";

export function prepareRename(
  document: RulesDocument,
  offset: number,
): { range: Range; placeholder: string } | null {
  const found = wildcardAt(document.skeleton, offset);
  return found ? { range: document.rangeOf(found.span), placeholder: found.wildcard.key } : null;
}

export function rename(
  document: RulesDocument,
  offset: number,
  wanted: string,
  client: ClientCapabilities,
): WorkspaceEdit | null {
  const wildcard = wildcardAt(document.skeleton, offset)?.wildcard;
  if (!wildcard) return null;
  if (!document.skeleton.isNestingSure) {
    throw new Refusal(`Mend the file's syntax first: it is unclear which rules ${wildcard.key} reaches.`);
  }
  const name = `$${wanted.trim().replace(/^\$/, "")}`;
  if (!isValidKey(name.slice(1)) || !isName(name)) {
    throw new Refusal(`A rule could not read "${excerpt(name)}". After the $, use letters, digits and _.`);
  }
  const rival = wildcardsIn(document.skeleton).find((other) => other.key === name && meet(wildcard, other));
  if (rival) {
    const line = document.lineOf(rival.keySpan.start) + 1;
    throw new Refusal(`${name} is taken by the wildcard on line ${line}, and one would hide the other.`);
  }
  const places = [declarationOf(wildcard), ...usesOf(document.skeleton, wildcard)];
  const edits = places.map((span) => ({ span, text: escapeForJson(name) }));
  return workspaceEdit(document, edits, client);
}

function meet(a: RuleNode, b: RuleNode): boolean {
  return a !== b && (a.parent === b.parent || a.lineage.includes(b) || b.lineage.includes(a));
}
