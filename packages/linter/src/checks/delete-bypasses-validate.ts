import {
  allOf,
  anyOf,
  changesValue,
  type Claim,
  deletes,
  findsData,
  isStranger,
  leavesData,
  noneOf,
  placeOf,
  replaces,
  type SymbolicRequest,
} from "@rules-lint/engine";
import {
  claimPath,
  depthOf,
  type Expression,
  isUserId,
  locate,
  mentions,
  sidesIn,
  stringLiteral,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { writeGrantsDownTo } from "../model/cascade";
import { isForKeyOwner, mayPassSignedOut } from "../model/identity";
import { letsAnyoneDelete, letsStrangerDelete } from "../model/open-doors";
import { lookupsIn } from "../model/paths";
import { Causes, nameOf, noteOn } from "../model/reports";
import { validRules, type ValidRule } from "../model/syntax";
import { passesOverruled } from "../model/conditions";
import { admitsAllMembersAlike } from "../model/trust";

export const deleteBypassesValidate: Check = {
  id: "delete-bypasses-validate",
  severity: "warning",
  summary: "What a .validate protects can be deleted, since .validate does not run on a delete.",
  run(context) {
    const byGrant = new Causes<ValidRule>("this is skipped too");
    for (const rule of validRules(context.file)) {
      if (rule.kind !== "validate" || !mentions(rule.expression, "auth", "data")) continue;
      for (const grant of writeGrantsDownTo(rule.node)) {
        const report = othersDelete(context, rule, grant) ?? deleteThenSet(context, rule, grant);
        if (!report) continue;
        const isOftenDeliberate = report.isOftenDeliberate || isBehindOpenDoor(context, rule);
        byGrant.add(grant, { ...report, isOftenDeliberate });
        break;
      }
    }
    return byGrant;
  },
};

function isBehindOpenDoor(context: Context, { node }: ValidRule): boolean {
  const isOnCollection = (grant: ValidRule): boolean =>
    !grant.node.isWildcard &&
    node.lineage.slice(grant.node.lineage.length).some(({ isWildcard }) => isWildcard);
  return writeGrantsDownTo(node).some(
    (grant) =>
      letsAnyoneDelete(context, grant) || (isOnCollection(grant) && letsStrangerDelete(context, grant)),
  );
}

/** The `.validate` keeps other users from changing the record, and nothing keeps them from deleting it. */
function othersDelete(context: Context, rule: ValidRule, grant: ValidRule): Report | undefined {
  const { file, requests, solver } = context;
  if (isForKeyOwner(grant)) return undefined;
  // A grant higher up, or one that needs no sign-in, opens more than this record, and has a finding of its own.
  const isRecordGrant = grant.node.isWildcard && !mayPassSignedOut(context, grant);
  if (!isRecordGrant && !mentions(rule.expression, "auth")) return undefined;
  const isForMembers = isRecordGrant && grant.node === rule.node && admitsAllMembersAlike(grant);
  const anyWrite = requests.all(grant, "newcomer");
  if (
    !isForMembers &&
    requests.never(anyWrite, allOf(anyWrite.passes(grant), findsData(anyWrite), isStranger(anyWrite)))
  )
    return undefined;
  const all = requests.all(rule, "newcomer");
  const passes = anyOf(all.passes(rule), passesOverruled(all, rule, "for", stampsClaim));
  if (!requests.never(all, allOf(passes, replaces(all), isStranger(all), solver.conforms))) return undefined;

  // A field that its record requires can go only with the record.
  const record = rule.node.lineage.findLast(({ isWildcard }) => isWildcard);
  for (const via of new Set([rule.node, record?.lineage.includes(grant.node) ? record : rule.node])) {
    const request = requests.to(rule, "newcomer", via);
    const deletion = allOf(
      request.passes(grant),
      deletes(request),
      findsData(request, depthOf(rule.node)),
      request.allowed(file),
      solver.conforms,
    );
    const proof =
      requests.proof(request, allOf(isStranger(request), deletion)) ??
      (isForMembers && requests.proof(request, allOf(isRefusedAsUser(request, rule), deletion)));
    if (!proof) continue;
    return {
      message: `This keeps other users from changing ${rule.node.path}, but not from deleting it: .validate does not run on a delete.`,
      help: `Move the test of who may write to .write. Or, to forbid deletes, ${howToForbidDelete(rule, grant)}.`,
      span: locate(rule),
      related: [noteOn(grant, "allows the delete")],
      rules: isRecordGrant ? [rule, grant] : [rule],
      proof,
    };
  }
  return undefined;
}

function howToForbidDelete({ node }: ValidRule, grant: ValidRule): string {
  const below = node.lineage.slice(grant.node.lineage.length);
  if (below.some(({ isWildcard }) => isWildcard))
    return `move the .write down to ${node.path}, and require newData.exists() there`;
  const path = below.map(({ key }) => key).join("/");
  return `require ${path ? `newData.hasChild(${stringLiteral(path)})` : "newData.exists()"} in the .write on ${nameOf(grant.node)}`;
}

/** A test that the new value is the writer's own address, or the like. Every real user has one, though a newcomer does not. */
function stampsClaim(test: Expression): boolean {
  return sidesIn(test).some(
    ({ side, other }) => claimPath(side) !== undefined && !isUserId(side) && mentions(other, "newData"),
  );
}

/** The rule refuses this user whatever they write, and would not refuse every user. */
function isRefusedAsUser(request: SymbolicRequest, rule: ValidRule): Claim {
  const passesBut = (...names: string[]): Claim =>
    passesOverruled(request, rule, "for", (test) => mentions(test, ...names));
  return allOf(noneOf(passesBut("newData")), passesBut("newData", "auth"));
}

/** The `.validate` refuses a value because of the stored one, which the same user can delete first. */
function deleteThenSet(context: Context, rule: ValidRule, grant: ValidRule): Report | undefined {
  const { file, requests, solver, options } = context;
  const stored = lookupsIn(rule).filter(
    ({ path, call }) =>
      !path.isNew &&
      !mentions(call, "root") &&
      (path.node === rule.node || path.last?.previous?.node === rule.node),
  );
  if (stored.length === 0) return undefined;
  // Starting a record, a count or a series of states afresh is rarely a way round anything.
  const isOftenDeliberate = stored.some(({ path }) => path.node !== rule.node) || !isFrozen(context, rule);
  if (isOftenDeliberate && !options.strict) return undefined;

  const plan = { operation: "write", place: placeOf(rule.node), user: solver.user("newcomer") } as const;
  const refused = solver.request(plan);
  const removal = solver.request({ ...plan, valueLabel: "removal" });
  const retry = solver.request({ ...plan, after: removal });
  // Nor is going back to the one value that it may start with, such as a default role.
  const rival = solver.request({ ...plan, after: removal, valueLabel: "rival" });
  const isChosen = allOf(
    leavesData(rival),
    rival.passes(rule),
    changesValue(solver.request({ ...plan, after: rival })),
  );
  const claim = allOf(
    removal.passes(grant),
    deletes(removal),
    removal.allowed(file),
    refused.granted(file),
    noneOf(refused.passes(rule)),
    leavesData(retry),
    changesValue(refused),
    retry.allowed(file),
    isOftenDeliberate ? allOf() : allOf(isChosen, passesUnprivileged(retry, rule)),
    solver.conforms,
  );
  const proof = requests.proofInSteps([refused, removal, retry], claim);
  return (
    proof && {
      message: `The value that this refuses can be set all the same, by deleting ${rule.node.path} first: .validate does not run on a delete.`,
      help: `Forbid the delete: ${howToForbidDelete(rule, grant)}.`,
      span: locate(rule),
      related: [noteOn(grant, "allows the delete")],
      rules: [rule],
      proof,
      isOftenDeliberate,
    }
  );
}

/** Whether it is proved that an ordinary user cannot change the value once it is set. */
function isFrozen({ requests }: Context, rule: ValidRule): boolean {
  const request = requests.all(rule, "newcomer");
  return requests.never(
    request,
    allOf(passesUnprivileged(request, rule), replaces(request), changesValue(request)),
  );
}

/** The rule passes without help from a role that it looks up for the user. */
function passesUnprivileged(request: SymbolicRequest, rule: ValidRule): Claim {
  return passesOverruled(
    request,
    rule,
    "against",
    (test) => mentions(test, "root") && mentions(test, "auth"),
  );
}
