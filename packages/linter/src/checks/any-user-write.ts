import {
  allOf,
  anyOf,
  changesValue,
  type Claim,
  deletes,
  holdsValueOf,
  isStranger,
  noneOf,
  replaces,
} from "@rules-lint/engine";
import { childNodes, locate, type RuleNode } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { addsNothing, outermost, passesButForValue } from "../model/cascade";
import { isForKeyOwner, mayPassSignedOut, ownerTestAt } from "../model/identity";
import { namesScratch } from "../model/names";
import { letsStrangerDelete } from "../model/open-doors";
import { takesSecret } from "../model/trust";
import { noteOn } from "../model/reports";
import type { Proof } from "../model/requests";
import { entriesOf } from "../model/schema";
import { isBehindSecretKey } from "../model/secret-keys";
import { grantsAbove, grantsIn, isLiterally, isValid, type ValidRule } from "../model/syntax";

export const anyUserWrite: Check = {
  id: "any-user-write",
  severity: "warning",
  summary: "Any signed-in user can replace the whole database or wipe a collection.",
  yieldsTo: [
    "public-write",
    "null-auth-match",
    "time-limited-rule",
    "timestamp-unit",
    "constant-condition",
    "shadowed-rule",
    "ownership-takeover",
    "privilege-escalation",
    "delete-bypasses-validate",
  ],
  run: (context) => outermost(grantsIn(context.file, "write"), (rule) => examine(context, rule)),
};

function examine(context: Context, rule: ValidRule): Report | undefined {
  const { file, requests, solver, options } = context;
  const { node } = rule;
  const isCollection = !node.parent || holdsEntries(node);
  const isShared = (isCollection || isUndescribed(node)) && !takesSecret(rule) && !isBehindSecretKey(rule);
  if (!isShared && !options.strict) return undefined;
  if (isForKeyOwner(rule) || grantsAbove(rule).some((grant) => isOpenToAll(context, grant))) return undefined;

  const request = requests.to(rule, "newcomer");
  const strangerCan = (action: Claim, prefer: Claim): Proof | undefined =>
    requests.proof(
      request,
      allOf(request.passes(rule), action, isStranger(request), request.allowed(file), solver.conforms),
      prefer,
    );
  const base = { span: locate(rule), rules: [rule] };
  const destroys = anyOf(deletes(request), replaces(request));

  const hasChildren = holdsValueOf({ request, moment: "before" }, "children");
  const wiping =
    isShared && strangerCan(allOf(hasChildren, isCollection ? destroys : deletes(request)), deletes(request));
  if (wiping) {
    const isWiped = !requests.never(
      request,
      allOf(request.passes(rule), deletes(request), isStranger(request)),
    );
    const isTurnedAway = allOf(noneOf(passesButForValue(request, rule)), hasChildren, isStranger(request));
    const who = requests.never(request, isTurnedAway) ? "Any signed-in user" : "A signed-in stranger";
    const alsoOpen = grantsAbove(rule).filter((grant) => addsNothing(context, rule, [grant]));
    return {
      ...base,
      related: alsoOpen.map((grant) => noteOn(grant, "allows the same, so narrow this too")),
      message: `${who} can ${isWiped ? "wipe" : "replace"} ${node.parent ? `all of ${node.path}` : "the whole database"} with one write.`,
      help: `Anyone can sign up. ${remedyAt(context, node)}`,
      proof: wiping,
    };
  }
  const proof = options.strict && strangerCan(destroys, changesValue(request));
  if (!proof) return undefined;
  return {
    ...base,
    message: `Any signed-in user can overwrite or delete ${node.path}, whoever wrote it.`,
    help: "If it belongs to someone, compare auth.uid with its key or its stored owner.",
    proof,
    isOftenDeliberate: true,
  };
}

function remedyAt(context: Context, node: RuleNode): string {
  if (!node.parent)
    return "Remove this .write, and grant writes on the nodes that need them, each to its owner.";
  const entries = entriesOf(node);
  if (
    entries &&
    isValid(entries.write) &&
    !isLiterally(entries.write, false) &&
    !letsStrangerDelete(context, entries.write)
  )
    return `Remove this .write, and leave it to the one on ${entries.path}.`;
  if (entries)
    return `Move the .write down to ${entries.path}, and tie it to its owner, as in ${ownerTestAt(context.file, entries)}.`;
  return "Move the .write down to each entry, under a $wildcard, and tie it to its owner.";
}

/** A collection, or a fixed path with one below it. A wildcard that only types a record's other fields is none. */
function holdsEntries(node: RuleNode): boolean {
  const entries = entriesOf(node);
  const isOtherFields =
    entries &&
    node.isWildcard &&
    node.children.size > 0 &&
    childNodes(entries).length === 0 &&
    !entries.write;
  if (entries && !isOtherFields) return true;
  return isFixed(node) && [...node.children.values()].some(holdsEntries);
}

/** A fixed path about whose children the rules say nothing holds everyone's data, whatever its shape. */
function isUndescribed(node: RuleNode): boolean {
  return isFixed(node) && node.children.size === 0 && !namesScratch(node.key);
}

function isFixed({ lineage }: RuleNode): boolean {
  return !lineage.some(({ isWildcard }) => isWildcard);
}

function isOpenToAll(context: Context, grant: ValidRule): boolean {
  if (!mayPassSignedOut(context, grant)) return false;
  const request = context.requests.all(grant, "signedOut");
  return context.requests.never(request, noneOf(request.passes(grant)));
}
