import { printable } from "../terminal/text";

/** A user's text as a code span, inside which nothing is markup, a link or a mention. */
export function codeSpan(text: string): string {
  const content = printable(text);
  const fence = fenceFor(content, "`");
  return /^[` ]|[` ]$/.test(content) ? `${fence} ${content} ${fence}` : `${fence}${content}${fence}`;
}

export function codeBlock(language: string, lines: readonly string[]): string {
  const content = lines.map(printable).join("\n");
  const fence = fenceFor(content, "```");
  return `${fence}${language}\n${content}\n${fence}`;
}

/** A bar ends a cell even inside a code span, unless it is escaped. */
export function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replace(/(\\*)\|/g, "$1$1\\|")).join(" | ")} |`;
}

function fenceFor(content: string, shortest: string): string {
  let fence = shortest;
  while (content.includes(fence)) fence += "`";
  return fence;
}
