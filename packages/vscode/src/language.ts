import type * as vscode from "vscode";

export const LANGUAGE_ID = "database-rules";

export function isInOurLanguage(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE_ID;
}
