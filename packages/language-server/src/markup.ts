import type { MarkupContent, MarkupKind } from "vscode-languageserver";

/** A paragraph of plain text, or a block of code. Neither is ever read as Markdown. */
export type Block = string | { readonly code: string };

/** `formats` is the client's list, best first. */
export function markup(blocks: readonly Block[], formats: readonly MarkupKind[] = []): MarkupContent {
  return formats[0] === "markdown"
    ? { kind: "markdown", value: blocks.map(toMarkdown).join("\n\n") }
    : { kind: "plaintext", value: blocks.map(toPlainText).join("\n\n") };
}

function toPlainText(block: Block): string {
  return typeof block === "string" ? block : block.code;
}

function toMarkdown(block: Block): string {
  // An underscore between letters marks nothing, and some editors show its backslash.
  if (typeof block === "string") return block.replace(/[\\`*[\]<>&~]|(?<![a-z])_|_(?![a-z])/g, "\\$&");
  let fence = "```";
  while (block.code.includes(fence)) fence += "`";
  return `${fence}javascript\n${block.code}\n${fence}`;
}
