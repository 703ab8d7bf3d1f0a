import { allOf, findsData, noneOf, placeOf } from "@rules-lint/engine";
import { depthOf, locate, RULE_KINDS, type RuleNode, subtreeOf } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { outermost } from "../model/cascade";
import { byPosition, noteOn } from "../model/reports";
import { grantsIn, isUserId, isValid, sidesIn, type ValidRule } from "../model/syntax";

/** Names that say that the data is there to be seen. They only ever lower a warning to info. */
const MEANT_FOR_ALL =
  /public|leaderboard|score|rank|presence|online|status|typing|like|vote|rating|review|follow|player|post|comment/i;

export const publicRead: Check = {
  id: "public-read",
  severity: "warning",
  summary: "A signed-out client can read the whole database, or data that belongs to a user.",
  yieldsTo: [
    "null-auth-match",
    "time-limited-rule",
    "timestamp-unit",
    "signed-out-only",
    "constant-condition",
  ],
  run: (context) => outermost(grantsIn(context.file, "read"), (rule) => examine(context, rule)),
};

function examine({ requests, options }: Context, rule: ValidRule): Report | undefined {
  const own = requests.to(rule, "signedOut");
  if (requests.never(own, own.passes(rule))) return undefined;
  const { node } = rule;
  const base = { span: locate(rule), rules: [rule] };
  const isUnconditional = requests.never(own, noneOf(own.passes(rule)));
  const owned = isUnconditional && node.parent ? ownedData(node) : undefined;
  const isOftenDeliberate = node.parent !== undefined && !owned;
  if (isOftenDeliberate && !options.strict) return undefined;

  const request = requests.at(placeOf(owned?.node ?? node), "read", "signedOut");
  const proof = requests.proof(request, allOf(request.passes(rule), findsData(request)));
  if (!proof) return undefined;
  if (!node.parent) {
    const help = "Remove this .read, and grant reads on the nodes that are meant to be public.";
    return { ...base, message: "Anyone, signed in or not, can download the whole database.", help, proof };
  }
  if (!owned) {
    const help = "If that is not meant, require auth !== null.";
    return {
      ...base,
      message: `Anyone, signed in or not, can read ${node.path}${isUnconditional ? "" : " when this passes"}.`,
      help,
      proof,
      isOftenDeliberate,
    };
  }
  return {
    ...base,
    message: `Anyone, signed in or not, can read all that each user keeps in ${owned.node.path}.`,
    help: `Require auth.uid === ${owned.node.key}, or open only the fields that are meant to be public.`,
    related: [noteOn(owned.rule, "treats it as the user's own")],
    proof,
  };
}

/** A record at or below the node that is kept under its user's id, with the rule that says so. */
function ownedData(node: RuleNode): { node: RuleNode; rule: ValidRule } | undefined {
  for (const record of subtreeOf(node)
    .filter(({ isWildcard }) => isWildcard)
    .sort(byPosition)) {
    const namesOwner = (rule: ValidRule): boolean =>
      sidesIn(rule.expression).some(
        ({ comparison, side, other }) =>
          comparison.operator === "==" &&
          side.type === "variable" &&
          side.name === record.key &&
          isUserId(other),
      );
    const rules = RULE_KINDS.map((kind) => record[kind])
      .filter(isValid)
      .filter(namesOwner);
    // A user's entry deep in someone else's record, such as a like, is there to be seen with it.
    const isShown =
      depthOf(record) > depthOf(node) + 1 ||
      record.lineage.some(({ key, isWildcard }) => !isWildcard && MEANT_FOR_ALL.test(key));
    const rule = rules.find(({ kind }) => kind === "read" || !isShown);
    if (rule) return { node: record, rule };
  }
  return undefined;
}
