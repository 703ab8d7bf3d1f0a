import { hasValidation, placeOf } from "@rules-lint/engine";
import { childNodes, locate, type RuleNode, subtreeOf } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { byPosition, noteOn } from "../model/reports";
import { isLiterally } from "../model/syntax";

export const unreachableValidate: Check = {
  id: "unreachable-validate",
  severity: "info",
  summary: "A .validate guards data that nobody can write.",
  run: (context) => (context.file.root ? unreachableFrom(context, context.file.root) : []),
};

function* unreachableFrom(context: Context, node: RuleNode): Iterable<Report> {
  const { file, requests } = context;
  if (!hasValidation(node)) return;
  const isClosed = (at: RuleNode): boolean => {
    const request = requests.allWrites(placeOf(at));
    return requests.never(request, request.granted(file));
  };
  if (!isClosed(node)) return;
  const subtree = subtreeOf(node);
  if (!subtree.every((below) => !below.write || isClosed(below))) {
    for (const child of childNodes(node)) yield* unreachableFrom(context, child);
    return;
  }
  const [first, ...rest] = subtree
    .sort(byPosition)
    .flatMap(({ validate }) => (validate && !isLiterally(validate, false) ? [validate] : []));
  if (!first) return;
  yield {
    message: `This .validate never runs: no .write lets anyone write to ${node.parent ? node.path : "the database"}, and admin code skips all rules.`,
    help: ".validate grants nothing. Add the .write that is missing, or keep this as a note on the data's shape.",
    span: locate(first),
    related: rest.map((rule) => noteOn(rule, "nor does this")),
    isUnnecessary: true,
  };
}
