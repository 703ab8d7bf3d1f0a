import {
  allOf,
  type Claim,
  deletes,
  findsData,
  holdsValueOf,
  isUnknownToDatabase,
  keyIsUserId,
  leavesData,
  matters,
  nodesAlong,
  noneOf,
  placeOf,
  type SymbolicRequest,
} from "@rules-lint/engine";
import {
  depthOf,
  describeSnapshotPath,
  isUserId,
  locate,
  mentions,
  sidesIn,
  stepsOf,
  valuePath,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { writeGrantsDownTo } from "../model/cascade";
import { isForKeyOwner } from "../model/identity";
import { namesOpenList, namesOwnChoice, namesRank } from "../model/names";
import { letsStrangerDelete } from "../model/open-doors";
import { inPositionOrder, nameOf, noteOn } from "../model/reports";
import { operationOf, type Proof } from "../model/requests";
import { isValid, validRules, type ValidRule } from "../model/syntax";
import { asksForSecret, handsOver, isBan, type Trust, trustsIn } from "../model/trust";

/** Of the rules that trust one value, this many are tried. One is enough to show the fault. */
const MOST_RULES = 4;

export const privilegeEscalation: Check = {
  id: "privilege-escalation",
  severity: "warning",
  summary: "A user can write a value that another rule trusts, and so let themselves in.",
  yieldsTo: ["ownership-takeover"],
  run(context) {
    const values = trustsByValue(context);
    const byGrant = new Map<ValidRule, Report>();
    for (const isOftenDeliberate of context.options.strict ? [false, true] : [false]) {
      for (const trusts of values) {
        const nodes = nodesAlong(context.file.root, trusts[0]?.place ?? []);
        const validates = nodes.map(({ validate }) => validate).filter(isValid);
        const grants = writeGrantsDownTo(nodes.at(-1)).filter(
          (grant) => !opensFarMore(context, grant, trusts),
        );
        for (const grant of grants.reverse()) {
          if (byGrant.has(grant)) break;
          const candidates = trusts.filter(
            (trust) => !isSameDoor(trust, grant) && looksMeant(trust, grant, validates) === isOftenDeliberate,
          );
          const report = escalation(context, candidates.slice(0, MOST_RULES), grant);
          if (!report) continue;
          byGrant.set(grant, { ...report, isOftenDeliberate });
          break;
        }
      }
    }
    return byGrant.values();
  },
};

function trustsByValue({ file }: Context): Trust[][] {
  const byValue = new Map<string, Trust[]>();
  for (const trust of inPositionOrder(validRules(file)).flatMap(trustsIn)) {
    const name = `${trust.userDepth} ${isBan(trust)} ${trust.place.map(({ key, except }) => (except ? "$" : key)).join("/")}`;
    const others = byValue.get(name) ?? [];
    if (others.at(-1)?.rule !== trust.rule) byValue.set(name, [...others, trust]);
  }
  return [...byValue.values()];
}

/** An open root, or an open collection of records that each hold such a list, is a fault of another name. */
function opensFarMore(context: Context, grant: ValidRule, [trust]: readonly Trust[]): boolean {
  const between = trust?.userDepth ? trust.place.slice(depthOf(grant.node), trust.userDepth - 1) : [];
  const isOnCollection = !grant.node.isWildcard && between.some(({ except }) => except);
  return !grant.node.parent || (isOnCollection && letsStrangerDelete(context, grant));
}

/** Whoever passes a `.write` can already write everything below it. On a user's own record, though, that is one record of many. */
function isSameDoor({ rule, userDepth = Infinity }: Trust, grant: ValidRule): boolean {
  return rule.kind === "write" && rule.node.lineage.includes(grant.node) && depthOf(grant.node) < userDepth;
}

/** Whether users seem meant to give themselves this value. */
function looksMeant(trust: Trust, grant: ValidRule, validates: readonly ValidRule[]): boolean {
  const { rule, name, place, userDepth, counterpart } = trust;
  const guards = [grant, ...validates];
  if (guards.some(asksForSecret)) return true;
  if (!userDepth) return handsOver(grant);
  if (namesRank(name) || isBan(trust)) return false;
  if (userDepth < place.length) return isOwnChoice(trust) || isForKeyOwner(rule);
  const asksIfListed = counterpart?.type !== "literal" || !counterpart.value || counterpart.value === true;
  return (asksIfListed && namesOpenList(name)) || guards.some(asksIfOpen);
}

/** A field of the user's profile, such as having accepted the terms, that is not matched with whose data they ask for. */
function isOwnChoice({ name, place, counterpart }: Trust): boolean {
  const picksData = counterpart && counterpart.type !== "literal" && !mentions(counterpart, "newData");
  return namesOwnChoice(name) && !picksData && place.filter(({ except }) => except).length === 1;
}

/** Whether a rule goes by a stored setting that is not about the user, such as a room being public. */
function asksIfOpen(rule: ValidRule): boolean {
  return sidesIn(rule.expression).some(({ side, other }) => {
    const path = other.type === "literal" && other.value !== null ? valuePath(rule, side) : undefined;
    return (
      path &&
      !path.isNew &&
      path.node !== rule.node &&
      !stepsOf(path).some(({ expression }) => isUserId(expression))
    );
  });
}

/** The trusts are all in one value. */
function escalation(context: Context, trusts: readonly Trust[], grant: ValidRule): Report | undefined {
  const { file, solver } = context;
  const [first] = trusts;
  if (!first) return undefined;
  const { place, userDepth = place.length } = first;
  for (const depth of new Set([place.length, Math.max(userDepth, depthOf(grant.node))])) {
    const write = solver.request({
      operation: "write",
      place,
      depth,
      user: solver.user("newcomer"),
      label: "trusted",
    });
    const isWritable = allOf(write.passes(grant), ...standing(first, write), write.allowed(file));
    if (solver.refutes({ steps: [write], claim: isWritable })) continue;
    for (const trust of trusts) {
      const proof = attack(context, trust, write, isWritable);
      if (!proof) continue;
      const { rule, path, call } = trust;
      return {
        message: `This lets a user ${isBan(trust) ? "delete" : "set"} ${describeSnapshotPath(path)}, and so give themselves the right to ${operationOf(rule)} ${nameOf(rule.node)}.`,
        help: helpFor(trust),
        span: locate(grant),
        related: [noteOn(rule, "trusts it", call)],
        rules: [grant],
        proof,
      };
    }
  }
  return undefined;
}

function helpFor(trust: Trust): string {
  return trust.userDepth === trust.place.length && !isBan(trust)
    ? "Users can add themselves to this list. Let only those who are trusted already add to it, or require a stored invitation."
    : "Keep what grants access where users cannot write it: in a node of its own, or in a custom claim.";
}

/** The user has no rank yet, and what they join or take over already belongs to others. */
function standing(trust: Trust, write: SymbolicRequest): Claim[] {
  const { userDepth, place } = trust;
  if (!userDepth) return [findsData(write, place.length), isUnknownToDatabase(write)];
  const otherKeys = place.flatMap(({ except }, i) =>
    except && i + 1 !== userDepth ? keyIsUserId(write, i + 1) : [],
  );
  const isOwn = allOf(keyIsUserId(write, userDepth), noneOf(...otherKeys));
  if (isBan(trust)) return [isOwn, deletes(write), isUnknownToDatabase(write, true)];
  const joinsOthers = holdsValueOf({ request: write, moment: "before", depth: userDepth - 1 }, "children");
  return [isOwn, joinsOthers, isUnknownToDatabase(write)];
}

function attack(
  { file, requests, solver }: Context,
  { rule, method, counterpart }: Trust,
  write: SymbolicRequest,
  isWritable: Claim,
): Proof | undefined {
  const plan = { operation: operationOf(rule), place: placeOf(rule.node), user: write.plan.user };
  const [before, after] = [solver.request(plan), solver.request({ ...plan, after: write })];
  // Where the value is only matched against the request, as in an index of user names, creating an entry is its purpose.
  const isMatched = counterpart ? counterpart.type !== "literal" : method === "val";
  const claim = allOf(
    rule.kind === "validate"
      ? allOf(leavesData(before), noneOf(before.passes(rule)))
      : noneOf(before.granted(file)),
    isMatched ? findsData(before) : allOf(),
    after.passes(rule),
    isWritable,
    matters(before),
    matters(after),
    after.allowed(file),
    solver.conforms,
  );
  return requests.proofInSteps([before, write, after], claim);
}
