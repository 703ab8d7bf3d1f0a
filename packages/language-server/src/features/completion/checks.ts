import { CATALOGUE } from "@rules-lint/linter";
import { CompletionItemKind } from "vscode-languageserver";
import type { RulesDocument } from "../../document";
import { canBeSuppressed } from "../suppress";
import type { Proposal } from "./proposal";

const LIST_OF_CHECKS = /^\/[/*][\s*]*rules-lint-disable-(?:next-line|file)\s([\w\s,-]*)$/;

/** In a suppression comment, before its reason. */
export function proposeChecks({ skeleton, text }: RulesDocument, offset: number): Proposal[] {
  const comment = skeleton.comments.find(({ start, end }) => start < offset && offset <= end);
  const names = comment && LIST_OF_CHECKS.exec(text.slice(comment.start, offset))?.[1]?.split(/[\s,]+/);
  if (!names || names.some((name) => name.startsWith("--"))) return [];
  const [typed = "", rest = ""] = [names.pop(), /^[\w-]*/.exec(text.slice(offset))?.[0]];
  const span = { start: offset - typed.length, end: offset + rest.length };
  return CATALOGUE.filter(({ id }) => canBeSuppressed(id) && !names.includes(id)).map(({ id, summary }) => ({
    label: id,
    kind: CompletionItemKind.Value,
    span,
    insert: [id],
    documentation: [summary],
  }));
}
