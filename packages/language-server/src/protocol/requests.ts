import { pageOf } from "@rules-lint/workspace";
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import type { RulesDocument } from "../document";
import { complete } from "../features/completion";
import { definition } from "../features/definition";
import { foldingRanges } from "../features/folding";
import { format } from "../features/formatting";
import { outline } from "../features/outline";
import { highlights, references } from "../features/references";
import { prepareRename, rename } from "../features/rename";
import { selectionRange } from "../features/selection";
import { signatureHelp } from "../features/signature-help";
import type { Service } from "../service";
import { surviving } from "./faults";

interface AboutDocument {
  readonly textDocument: TextDocumentIdentifier;
}

type Handler<P, R> = (params: P, token: CancellationToken) => Promise<R | null | ResponseError>;

export function answerRequests(connection: Connection, service: Service, client: ClientCapabilities): void {
  /** A file that is not rules, or is not open, gets no answer. */
  function about<P extends AboutDocument, R>(
    feature: (document: RulesDocument, params: P) => R | Promise<R>,
  ): Handler<P, R> {
    return (params, token) =>
      surviving(connection.console, "A request", async () => {
        const document = await service.documentAt(params.textDocument.uri);
        if (token.isCancellationRequested)
          return new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
        return document ? feature(document, params) : null;
      });
  }

  function at<P extends AboutDocument & { readonly position: Position }, R>(
    feature: (document: RulesDocument, offset: number, params: P) => R | Promise<R>,
  ): Handler<P, R> {
    return about((document, params) => feature(document, document.offsetAt(params.position), params));
  }

  connection.onCompletion(at((document, offset) => complete(document, offset, client)));
  connection.onHover(at((document, offset) => service.hover(document, offset)));
  connection.onCodeLens(about(({ uri }) => service.codeLenses(uri)));
  connection.onSignatureHelp(at((document, offset) => signatureHelp(document, offset, client)));
  connection.onDefinition(at(definition));
  connection.onReferences(
    at((document, offset, { context }) => references(document, offset, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(at(highlights));
  connection.onPrepareRename(at(prepareRename));
  connection.onRenameRequest(
    at((document, offset, { newName }) => rename(document, offset, newName, client)),
  );
  connection.onCodeAction(
    about((document, { range, context }) => service.codeActions(document, range, context.only)),
  );
  connection.onDocumentSymbol(about((document) => outline(document, client)));
  connection.onFoldingRanges(about((document) => foldingRanges(document, client)));
  connection.onSelectionRanges(
    about((document, { positions }) =>
      positions.map((position) => selectionRange(document, document.offsetAt(position))),
    ),
  );
  connection.onDocumentFormatting(about((document, { options }) => format(document, options)));
  connection.onDocumentRangeFormatting(
    about((document, { options, range }) => format(document, options, document.spanOf(range))),
  );
  connection.onRequest("rulesLint/explain", (params?: { check?: unknown }) =>
    typeof params?.check === "string" ? (pageOf(params.check) ?? null) : null,
  );
}
