import type { Edit, Span } from "@rules-lint/language";
import type { CompletionItemKind } from "vscode-languageserver";
import type { Block } from "../../markup";

/** A place that the cursor visits after the insertion. Stop 0 is the last, and equal numbers are linked. */
export interface Stop {
  readonly stop: number;
  readonly text?: string;
}

/** Text as it will stand in the file, escaped for JSON but not for the client's snippet syntax. */
export type Template = readonly (string | Stop)[];

export interface Proposal {
  readonly label: string;
  readonly kind: CompletionItemKind;
  /** What it replaces in the file. */
  readonly span: Span;
  readonly insert: Template;
  /** What the replaced text is matched against, if not the label. */
  readonly filterText?: string;
  readonly detail?: string;
  readonly documentation?: readonly Block[];
  /** A comma that the member before it lacks. */
  readonly alsoEdit?: Edit;
}

export const END: Stop = { stop: 0 };

export function toSnippet(template: Template): string {
  const escape = (text: string): string => text.replace(/[\\$}]/g, "\\$&");
  const write = ({ stop, text }: Stop): string => (text ? `\${${stop}:${escape(text)}}` : `\${${stop}}`);
  return template.map((part) => (typeof part === "string" ? escape(part) : write(part))).join("");
}

export function toPlainText(template: Template): string {
  return template.map((part) => (typeof part === "string" ? part : (part.text ?? ""))).join("");
}
