import { type DocumentHighlight, DocumentHighlightKind, type Location } from "vscode-languageserver";
import type { RulesDocument } from "../document";
import { declarationOf, usesOf, wildcardAt } from "../syntax/wildcards";

export function references(document: RulesDocument, offset: number, withDeclaration: boolean): Location[] {
  const wildcard = wildcardAt(document.skeleton, offset)?.wildcard;
  if (!wildcard) return [];
  const spans = [
    ...(withDeclaration ? [declarationOf(wildcard)] : []),
    ...usesOf(document.skeleton, wildcard),
  ];
  return spans.map((span) => ({ uri: document.uri, range: document.rangeOf(span) }));
}

export function highlights(document: RulesDocument, offset: number): DocumentHighlight[] {
  return references(document, offset, true).map(({ range }, i) => ({
    range,
    kind: i === 0 ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
