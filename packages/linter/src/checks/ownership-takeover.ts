import { allOf, holdsUserId, holdsValueOf, isStranger, noneOf, placeOf } from "@rules-lint/engine";
import {
  depthOf,
  describeSnapshotPath,
  type Expression,
  isOrdering,
  isUserId,
  locate,
  mentions,
  type RuleNode,
  sidesIn,
  type SnapshotPath,
  stepsOf,
  valuePath,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { writeGrantsDownTo } from "../model/cascade";
import { isForKeyOwner } from "../model/identity";
import { namesClock, namesOwner, namesPasserBy } from "../model/names";
import { letsAnyoneDelete } from "../model/open-doors";
import { inPositionOrder, noteOn } from "../model/reports";
import { admitsAllMembersAlike, handsOver, takesSecret } from "../model/trust";
import { grantsAbove, validRules, type ValidRule } from "../model/syntax";
import { validatesAround } from "../model/validation";

/** A test that the new value of a record's field is the writer's id. */
interface OwnerTest {
  readonly rule: ValidRule;
  readonly comparison: Expression;
  readonly record: RuleNode;
  readonly owner: SnapshotPath;
  /** The keys that lead from the record to the field. */
  readonly below: readonly string[];
}

export const ownershipTakeover: Check = {
  id: "ownership-takeover",
  severity: "warning",
  summary: "The owner is read from newData alone, so anyone can overwrite another's record.",
  run(context) {
    const byGrant = new Map<ValidRule, Report>();
    for (const test of inPositionOrder(validRules(context.file)).flatMap(ownerTestsIn)) {
      // A grant above the record opens the whole collection, which is a fault of another name.
      for (const grant of writeGrantsDownTo(test.rule.node)) {
        if (byGrant.has(grant) || !grant.node.lineage.includes(test.record) || isForKeyOwner(grant)) continue;
        const report = takeover(context, test, grant);
        if (report) byGrant.set(grant, report);
      }
    }
    return byGrant.values();
  },
};

function ownerTestsIn(rule: ValidRule): OwnerTest[] {
  const record = rule.node.lineage.findLast(({ isWildcard }) => isWildcard);
  return sidesIn(rule.expression).flatMap(({ comparison, side, other }) => {
    const owner = comparison.operator === "==" && isUserId(other) ? valuePath(rule, side) : undefined;
    if (!record || !owner?.isNew) return [];
    const [own, ...below] = stepsOf(owner).slice(depthOf(record) - 1);
    if (own?.node !== record || below.some(({ type, text }) => type !== "key" || namesPasserBy(text)))
      return [];
    return [{ rule, comparison, record, owner, below: below.map(({ text }) => text) }];
  });
}

function takeover(context: Context, test: OwnerTest, grant: ValidRule): Report | undefined {
  const { file, requests, solver, options } = context;
  const { rule, comparison, record, owner, below } = test;
  const belowGrant = below.slice(depthOf(grant.node) - depthOf(record));
  // A slot within a record, such as its latest signal, is stamped by whoever fills it.
  const isSlot = grant.node !== record && belowGrant.length > 0;
  const changesHands =
    !below.some(namesOwner) && (isSlot || [grant, ...validatesAround(grant.node)].some(asksToOutbid));
  const isOftenDeliberate = changesHands || takesSecret(grant) || handsOver(grant);
  if (isOftenDeliberate && !options.strict) return undefined;
  // A grant that does not even ask who is writing is for public-write, whose help mends this too.
  if (!mentions(grant.expression, "auth") && letsAnyoneDelete(context, grant)) return undefined;

  const request = requests.at(placeOf(grant.node), "write", "newcomer");
  const field = { request, depth: depthOf(record), below };
  const isForMembers = admitsAllMembersAlike(grant);
  const claim = allOf(
    request.passes(grant),
    // Where the grant has several ways in, this test must be on the one that is taken.
    rule === grant
      ? allOf(request.reaches(rule, comparison), request.gives(rule, comparison, true))
      : allOf(),
    noneOf(...grantsAbove(grant).map((above) => request.passes(above))),
    holdsValueOf({ ...field, moment: "before" }, "string"),
    holdsUserId({ ...field, moment: "after" }),
    isForMembers ? noneOf(holdsUserId({ ...field, moment: "before" })) : isStranger(request),
    request.allowed(file),
    solver.conforms,
  );
  const proof = requests.proof(request, claim);
  const stored = belowGrant.length > 0 ? `data.child('${belowGrant.join("/")}')` : "data";
  return (
    proof && {
      message: `A user can take over another's ${record.path}, by writing their own id to ${describeSnapshotPath(owner)}.`,
      help: `The writer chooses newData. Where the .write relies on this test, check the stored owner too: (!data.exists() || ${stored}.val() === auth.uid).`,
      span: locate(rule, comparison),
      related: grant === rule ? [] : [noteOn(grant, "does not check the stored owner")],
      rules: [grant],
      proof,
      isOftenDeliberate,
    }
  );
}

/** Whether the new value must beat the stored one, as a bid or a high score must. */
function asksToOutbid(rule: ValidRule): boolean {
  return sidesIn(rule.expression).some(({ comparison, side, other }) => {
    const path =
      isOrdering(comparison.operator) && mentions(other, "data") ? valuePath(rule, side) : undefined;
    return path?.isNew && !namesClock(path.last?.text ?? "");
  });
}
