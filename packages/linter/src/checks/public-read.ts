import { allOf, findsData, noneOf, placeOf } from "@rules-lint/engine";
import {
  isUserId,
  locate,
  type RuleNode,
  sidesIn,
  stepsOf,
  subtreeOf,
  valuePath,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { outermost } from "../model/cascade";
import { mayPassSignedOut, tiesKeyToUser } from "../model/identity";
import { namesPrivateData, namesProfile, namesShownData } from "../model/names";
import { byPosition, inPositionOrder, noteOn } from "../model/reports";
import { grantsIn, isValid, type ValidRule } from "../model/syntax";
import { isBehindSecretKey } from "../model/secret-keys";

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

/** Data that belongs to a user, and the rule that says so. */
interface Owned {
  readonly node: RuleNode;
  readonly rule: ValidRule;
}

function examine(context: Context, rule: ValidRule): Report | undefined {
  const { requests, options } = context;
  const { node } = rule;
  if (!mayPassSignedOut(context, rule)) return undefined;
  const own = requests.to(rule, "signedOut");
  const isUnconditional = (): boolean => requests.never(own, allOf(noneOf(own.passes(rule)), findsData(own)));
  const candidate = node.parent && !isBehindSecretKey(rule) && (ownedRecord(node) ?? privatePart(node));
  const owned = candidate && isUnconditional() ? candidate : undefined;
  if (node.parent && !owned && !options.strict) return undefined;

  const request = requests.at(placeOf(owned?.node ?? node), "read", "signedOut");
  const proof = requests.proof(request, allOf(request.passes(rule), findsData(request)));
  if (!proof) return undefined;
  const base = { span: locate(rule), rules: [rule], proof };
  if (!node.parent) {
    const help = "Remove this .read, and grant reads on the nodes that are meant to be public.";
    return { ...base, message: "Anyone, signed in or not, can download the whole database.", help };
  }
  if (!owned) {
    return {
      ...base,
      message: `Anyone, signed in or not, can read ${node.path}${isUnconditional() ? "" : " when this passes"}.`,
      help: "If that is not meant, require auth !== null.",
      isOftenDeliberate: true,
    };
  }
  return {
    ...base,
    message: `Anyone, signed in or not, can read all that each user keeps in ${owned.node.path}.`,
    help: "Let only its owner read it, or open only the fields that are meant to be public.",
    related: [noteOn(owned.rule, "treats it as the user's own")],
  };
}

/** A record at or below the node that belongs to one user, and is not plainly there to be seen. */
function ownedRecord(node: RuleNode): Owned | undefined {
  const records = subtreeOf(node).filter(({ isWildcard }) => isWildcard);
  for (const record of records.sort(byPosition)) {
    // A user's entry deep in someone else's record, such as a like, is there to be seen with it.
    const isNested = record.lineage.slice(node.lineage.length, -1).some(({ isWildcard }) => isWildcard);
    const isShown = isNested || isCalled(record, namesShownData) || isPlainProfile(record);
    const rule = grantsWithin(record).find((grant) => {
      if (tiesKeyToUser(grant, record.key))
        return grant.kind === "read" || !(isShown || isCalled(grant.node, namesShownData));
      // Most records with an author, such as articles, are written for others to read.
      const isPrivate = grant.kind === "read" || (!isShown && isCalled(record, namesPrivateData));
      return isPrivate && grant.node === record && checksStoredOwner(grant);
    });
    if (rule) return { node: record, rule };
  }
  return undefined;
}

/** A part of a user's record. A field that is opened by itself is meant to be public, unless it is the likes of an address. */
function privatePart(node: RuleNode): Owned | undefined {
  const isPrivate = node.isWildcard ? node.parent?.isWildcard : namesPrivateData(node.key);
  if (!isPrivate || isCalled(node, namesShownData)) return undefined;
  const rule = node.lineage
    .slice(0, -1)
    .filter(({ isWildcard }) => isWildcard)
    .flatMap((record) => grantsWithin(record).filter((grant) => tiesKeyToUser(grant, record.key)))
    .at(0);
  return rule && { node, rule };
}

function isPlainProfile(record: RuleNode): boolean {
  return (
    isCalled(record, namesProfile) && !subtreeOf(record).some((node) => isCalled(node, namesPrivateData))
  );
}

function isCalled({ lineage }: RuleNode, isNamed: (key: string) => boolean): boolean {
  return lineage.some(({ key, isWildcard }) => !isWildcard && isNamed(key));
}

function grantsWithin(record: RuleNode): ValidRule[] {
  return inPositionOrder(
    subtreeOf(record)
      .flatMap(({ read, write }) => [read, write])
      .filter(isValid),
  );
}

function checksStoredOwner(rule: ValidRule): boolean {
  return sidesIn(rule.expression).some(({ comparison, side, other }) => {
    const path = comparison.operator === "==" && isUserId(other) ? valuePath(rule, side) : undefined;
    return (
      path &&
      stepsOf(path)
        .slice(0, -1)
        .some(({ node }) => node === rule.node)
    );
  });
}
