import { CONFIG_FILE_NAME, looksLikeRules, Workspace } from "@rules-lint/workspace";
import * as vscode from "vscode";
import { LANGUAGE_ID } from "./language";
import { UserChoice } from "./user-choice";

const JSON_LANGUAGES = ["json", "jsonc", "json5"];
const TYPING_PAUSE_MS = 500;

/** Gives rules files our language. The manifest can do so only by name, and most have another. */
export function claimRulesFiles(state: vscode.Memento): vscode.Disposable[] {
  const choice = new UserChoice(state);

  const review = (document: vscode.TextDocument): void => {
    if (!document.isClosed && isRulesFile(document) && !choice.declines(document))
      void vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID);
  };
  const onOpen = (document: vscode.TextDocument): void => {
    choice.observe(document);
    review(document);
  };
  const reviewAll = (): void => vscode.workspace.textDocuments.forEach(review);
  const onSettingsChange = (event: vscode.ConfigurationChangeEvent): void => {
    if (!event.affectsConfiguration("files.associations")) return;
    // VS Code has just set the language of every open file afresh, which looks like the user's doing.
    for (const document of vscode.workspace.textDocuments) choice.forget(document);
    reviewAll();
  };

  const edited = new Set<vscode.TextDocument>();
  let timer: NodeJS.Timeout | undefined;
  const onEdit = ({ document }: vscode.TextDocumentChangeEvent): void => {
    if (!isJudgedByText(document)) return;
    edited.add(document);
    clearTimeout(timer);
    timer = setTimeout(() => {
      edited.forEach(review);
      edited.clear();
    }, TYPING_PAUSE_MS);
  };

  const namers = vscode.workspace.createFileSystemWatcher(`**/{firebase.json,${CONFIG_FILE_NAME}}`);
  vscode.workspace.textDocuments.forEach(onOpen);
  return [
    vscode.workspace.onDidOpenTextDocument(onOpen),
    vscode.workspace.onDidChangeTextDocument(onEdit),
    vscode.workspace.onDidChangeConfiguration(onSettingsChange),
    namers,
    namers.onDidCreate(reviewAll),
    namers.onDidChange(reviewAll),
    new vscode.Disposable(() => clearTimeout(timer)),
  ];
}

function isRulesFile(document: vscode.TextDocument): boolean {
  if (!isJudgedByText(document) && document.languageId !== "plaintext") return false;
  // Plain text counts only if firebase.json or the configuration names it.
  const text = isJudgedByText(document) ? document.getText() : "";
  return document.uri.scheme === "file"
    ? new Workspace().isRulesFile(document.uri.fsPath, text)
    : looksLikeRules(text);
}

/**
 * VS Code guesses the language of an untitled document, as wildly as Groovy. Wait for the guess,
 * which would replace our language if it came second.
 */
function isJudgedByText({ isUntitled, languageId }: vscode.TextDocument): boolean {
  return isUntitled ? !["plaintext", LANGUAGE_ID].includes(languageId) : JSON_LANGUAGES.includes(languageId);
}
