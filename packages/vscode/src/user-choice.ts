import * as vscode from "vscode";
import { isInOurLanguage } from "./language";

const KEY = "declinedFiles.v1";
/** Such as `*.json`, which says nothing about any one file. */
const BLANKET_PATTERN = /^(?:\*\*\/)?\*\.\w+$/;

/** Knows the documents for which the user has chosen another language. */
export class UserChoice {
  /** A change of language closes and reopens a document, which stays the same object. */
  private readonly onceOurs = new WeakSet<vscode.TextDocument>();

  constructor(private readonly state: vscode.Memento) {}

  /** To be called whenever a document opens. */
  observe(document: vscode.TextDocument): void {
    if (isInOurLanguage(document)) this.onceOurs.add(document);
    if (this.onceOurs.has(document)) this.store(document, !isInOurLanguage(document));
  }

  /** For a change of language that was not the user's. */
  forget(document: vscode.TextDocument): void {
    if (isInOurLanguage(document) || !this.onceOurs.delete(document)) return;
    this.store(document, false);
  }

  declines(document: vscode.TextDocument): boolean {
    return (
      this.onceOurs.has(document) ||
      this.declinedFiles().includes(document.uri.toString()) ||
      isAssociated(document)
    );
  }

  private store(document: vscode.TextDocument, isDeclined: boolean): void {
    // The names of untitled documents are used again.
    if (document.isUntitled) return;
    const uri = document.uri.toString();
    const others = this.declinedFiles().filter((each) => each !== uri);
    void this.state.update(KEY, isDeclined ? [...others, uri] : others);
  }

  private declinedFiles(): string[] {
    return this.state.get<string[]>(KEY, []);
  }
}

function isAssociated(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files").get<object>("associations", {});
  return Object.keys(associations)
    .filter((glob) => !BLANKET_PATTERN.test(glob))
    .some((glob) => vscode.languages.match({ pattern: glob.includes("/") ? glob : `**/${glob}` }, document));
}
