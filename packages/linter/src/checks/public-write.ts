import {
  allOf,
  changesValue,
  type Claim,
  creates,
  deletes,
  placeOf,
  replaces,
  type SymbolicRequest,
} from "@rules-lint/engine";
import {
  type Expression,
  isOrdering,
  locate,
  mentions,
  type RuleNode,
  type RulesFile,
  subtreeOf,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { outermost } from "../model/cascade";
import { comparesClaim, mayPassSignedOut, ownerTestAt } from "../model/identity";
import { entriesOf } from "../model/schema";
import { isBehindSecretKey } from "../model/secret-keys";
import { takesSecret } from "../model/trust";
import { grantsIn, type ValidRule } from "../model/syntax";
import { passesOverruled } from "../model/conditions";
import { isValidated, valueTestsIn } from "../model/validation";

/** Where the rule's own node admits nothing, this many nodes below it are tried. */
const MOST_NODES = 12;

export const publicWrite: Check = {
  id: "public-write",
  severity: "warning",
  summary: "A signed-out client can change or delete data, or create it unvalidated.",
  yieldsTo: [
    "null-auth-match",
    "time-limited-rule",
    "timestamp-unit",
    "signed-out-only",
    "constant-condition",
    "privilege-escalation",
  ],
  run: (context) => outermost(grantsIn(context.file, "write"), (rule) => examine(context, rule)),
};

function examine(context: Context, rule: ValidRule): Report | undefined {
  const { file, requests, solver, options } = context;
  if (!mayPassSignedOut(context, rule)) return undefined;
  const base = {
    span: locate(rule),
    rules: [rule],
    isOftenDeliberate: takesSecret(rule) || isBehindSecretKey(rule),
  };
  if (base.isOftenDeliberate && !options.strict) return undefined;
  for (const node of subtreeOf(rule.node).slice(0, MOST_NODES)) {
    const request = requests.at(placeOf(node), "write", "signedOut");
    const can = (action: (write: SymbolicRequest) => Claim): Report["proof"] =>
      requests.proof(
        request,
        allOf(request.passes(rule), action(request), request.allowed(file), solver.conforms),
        changesValue(request),
      );
    const where = node.parent ? node.path : "the whole database";

    // A delete that hangs on a null claim is for null-auth-match to weigh.
    const deletion = can((write) =>
      allOf(
        deletes(write),
        passesOverruled(write, rule, "against", (test) => asksIfExpired(test) || comparesClaim(test)),
      ),
    );
    const change = can(replaces);
    if (deletion || change) {
      const verbs = [change && "overwrite", deletion && "delete"].filter(Boolean).join(" or ");
      const message = `Anyone, signed in or not, can ${verbs} ${where}.`;
      return { ...base, message, help: helpAt(file, node), proof: deletion ?? change };
    }
    const isLimited = isValidated(node) || valueTestsIn(rule).length > 0;
    const proof = can(creates);
    if (!proof) continue;
    return isLimited
      ? {
          ...base,
          message: `Anyone, signed in or not, can create ${where}.`,
          help: "Unless it is open on purpose, require auth !== null.",
          proof,
          isOftenDeliberate: true,
        }
      : {
          ...base,
          message: `Anyone, signed in or not, can create ${where}, with any content.`,
          help: "Require auth !== null, or at least limit the shape and size with .validate.",
          proof,
        };
  }
  return undefined;
}

function helpAt(file: RulesFile, node: RuleNode): string {
  if (!node.parent)
    return "Remove this .write, and grant writes on the nodes that need them, each to its owner.";
  const entries = entriesOf(node);
  return entries && !node.isWildcard
    ? `Grant writes on ${entries.path} instead. Require auth !== null there, and say who may write, as in ${ownerTestAt(file, entries)}.`
    : `Require auth !== null, and say who may write, as in ${ownerTestAt(file, node)}.`;
}

/** Letting anyone clear away what has expired is how an app without a server tidies up. */
function asksIfExpired(test: Expression): boolean {
  if (test.type !== "binary" || !isOrdering(test.operator)) return false;
  const [earlier, later] = test.operator.startsWith("<") ? [test.left, test.right] : [test.right, test.left];
  return mentions(earlier, "data") && mentions(later, "now");
}
