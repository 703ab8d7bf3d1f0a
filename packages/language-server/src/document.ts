import { type Dialect, DIALECTS, type Edit, type Span, type Token, tokenize } from "@rules-lint/language";
import type { LintOptions } from "@rules-lint/linter";
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Skeleton, skeletonOf } from "./syntax/skeleton";

/** One version of an open rules file. It never changes, so what is made of it is made once. */
export class RulesDocument {
  private readonly lines: TextDocument;
  private parsed?: Skeleton;
  private scanned?: readonly Token[];

  constructor(
    readonly uri: string,
    readonly version: number,
    readonly text: string,
    readonly options: LintOptions,
  ) {
    this.lines = TextDocument.create(uri, "", version, text);
  }

  get dialect(): Dialect {
    return DIALECTS[this.options.dialect ?? "firebase"];
  }

  get skeleton(): Skeleton {
    return (this.parsed ??= skeletonOf(this.text, this.dialect));
  }

  get tokens(): readonly Token[] {
    return (this.scanned ??= tokenize(this.text, this.dialect.allowsLineContinuation).tokens);
  }

  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  textEdit({ span, text }: Edit): TextEdit {
    return { range: this.rangeOf(span), newText: text };
  }

  lineOf(offset: number): number {
    return this.lines.positionAt(offset).line;
  }

  lineStart(offset: number): number {
    return this.offsetAt({ line: this.lineOf(offset), character: 0 });
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }
}
