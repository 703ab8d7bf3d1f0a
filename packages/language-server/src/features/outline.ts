import { excerpt, type JsonMember, type JsonNode, textOf } from "@rules-lint/language";
import {
  type ClientCapabilities,
  type DocumentSymbol,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { RulesDocument } from "../document";

export function outline(
  document: RulesDocument,
  client: ClientCapabilities,
): DocumentSymbol[] | SymbolInformation[] {
  const symbols = symbolsIn(document, document.skeleton.json);
  const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  return takesTree ? symbols : flatten(symbols, document.uri);
}

function symbolsIn(document: RulesDocument, json: JsonNode | undefined): DocumentSymbol[] {
  return (json?.type === "object" ? json.members : []).map((member) => {
    const { key, value } = member;
    const written = value.type === "string" ? value.value : textOf(document.text, value);
    return {
      // The protocol forbids a blank name.
      name: excerpt(key.value, 120) || '""',
      kind: kindOf(member),
      range: document.rangeOf(member),
      selectionRange: document.rangeOf(key),
      ...(value.type === "object" ? { children: symbolsIn(document, value) } : { detail: excerpt(written) }),
    };
  });
}

function kindOf({ key, value }: JsonMember): SymbolKind {
  if (value.type !== "object") return SymbolKind.Property;
  return key.value.startsWith("$") ? SymbolKind.Variable : SymbolKind.Namespace;
}

function flatten(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}
