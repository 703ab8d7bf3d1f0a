import {
  allOf,
  type Claim,
  deletes,
  findsData,
  holdsValueOf,
  isUnknownToDatabase,
  keyIsUserId,
  matters,
  nodesAlong,
  noneOf,
  type Place,
  placeOf,
  type SymbolicRequest,
} from "@rules-lint/engine";
import { depthOf, describeSnapshotPath, isCallOf, locate, stepsOf } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import type { Proof } from "../model/requests";
import { asksForSecret, handsOver, type Lookup, lookupsIn, placeOfPath } from "../model/paths";
import { inPositionOrder, noteOn } from "../model/reports";
import { grantsIn, isLiterally, isUserId, isValid, sidesIn, type ValidRule } from "../model/syntax";

/** Of the rules that trust one value, this many are tried. One is enough to show the fault. */
const MOST_RULES = 4;
/** These names only choose between warning and info, and which of two attacks to try. The solver proves the rest. */
const GIVES_RANK =
  /admin|mod(?:s|erator)|role|staff|owner|manager|editor|perm|allow|white|approv|access|member/i;
const IS_BAN = /ban|block|suspend|mute|disabl/i;

/** A stored value that says something about the user, and a rule that goes by it. */
interface Trust extends Lookup {
  readonly rule: ValidRule;
  readonly place: Place;
  /** The depth of the key that is the user's id. Absent where the value is compared with it instead. */
  readonly userDepth?: number;
}

export const privilegeEscalation: Check = {
  id: "privilege-escalation",
  severity: "warning",
  summary: "A user can write a value that another rule trusts, and so let themselves in.",
  yieldsTo: ["ownership-takeover"],
  *run(context) {
    const byValue = new Map<string, Trust[]>();
    for (const trust of inPositionOrder(grantsIn(context.file)).flatMap(trustsIn)) {
      const name = `${trust.userDepth} ${trust.place.map(({ key, except }) => (except ? "$" : key)).join("/")}`;
      const others = byValue.get(name) ?? [];
      if (others.at(-1)?.rule !== trust.rule) byValue.set(name, [...others, trust]);
    }
    const reported = new Map<ValidRule, Report>();
    for (const trusts of byValue.values()) {
      const found = escalation(context, trusts);
      if (found && (reported.get(found.grant)?.isOftenDeliberate ?? true))
        reported.set(found.grant, found.report);
    }
    yield* reported.values();
  },
};

function trustsIn(rule: ValidRule): Trust[] {
  const comparedWithUser = new Set(
    sidesIn(rule.expression)
      .filter(({ other }) => isUserId(other))
      .map(({ side }) => side),
  );
  return lookupsIn(rule).flatMap((lookup): Trust[] => {
    const userDepth = stepsOf(lookup.path).findIndex(({ expression }) => isUserId(expression)) + 1;
    if (lookup.path.isNew || (userDepth === 0 && !comparedWithUser.has(lookup.call))) return [];
    return [{ ...lookup, rule, place: placeOfPath(rule, lookup.path), userDepth: userDepth || undefined }];
  });
}

function escalation(
  context: Context,
  trusts: readonly Trust[],
): { grant: ValidRule; report: Report } | undefined {
  const { file, solver } = context;
  const [first] = trusts;
  if (!first) return undefined;
  const { place, userDepth } = first;
  const nodes = nodesAlong(file.root, place);
  // An open root is a fault of another name, and overwriting a record to own it is ownership-takeover.
  const grants = nodes
    .slice(1)
    .map(({ write }) => write)
    .filter(isValid)
    .filter((grant) => !isLiterally(grant, false));
  for (const grant of grants.toReversed()) {
    for (const depth of new Set([place.length, Math.max(userDepth ?? place.length, depthOf(grant.node))])) {
      const write = solver.request({
        operation: "write",
        place,
        depth,
        user: solver.user("newcomer"),
        label: "trusted",
      });
      const isWritable = allOf(write.passes(grant), ...standing(first, write), write.allowed(file));
      if (solver.refutes({ steps: [write], claim: isWritable })) continue;
      for (const trust of trusts.filter(({ rule }) => !isSameDoor(rule, grant)).slice(0, MOST_RULES)) {
        const proof = attack(context, trust, write, isWritable);
        if (proof) return { grant, report: escalationReport(context, trust, grant, proof) };
      }
    }
  }
  return undefined;
}

/** Whoever passes a `.write` can already write everything below it. */
function isSameDoor(rule: ValidRule, grant: ValidRule): boolean {
  return rule.kind === "write" && rule.node.lineage.includes(grant.node);
}

/** The user has no rank yet, and what they join or take over already belongs to others. */
function standing({ userDepth, place }: Trust, write: SymbolicRequest): Claim[] {
  if (!userDepth) return [findsData(write, place.length), isUnknownToDatabase(write)];
  const isOwn = keyIsUserId(write, userDepth);
  if (IS_BAN.test(place.at(-1)?.key ?? "") || IS_BAN.test(place[userDepth - 2]?.key ?? ""))
    return [isOwn, deletes(write), isUnknownToDatabase(write, true)];
  const joinsOthers = holdsValueOf({ request: write, moment: "before", depth: userDepth - 1 }, "children");
  return [isOwn, joinsOthers, isUnknownToDatabase(write)];
}

function attack(
  { file, requests, solver }: Context,
  { rule, call }: Trust,
  write: SymbolicRequest,
  isWritable: Claim,
): Proof | undefined {
  const plan = {
    operation: rule.kind === "read" ? "read" : "write",
    place: placeOf(rule.node),
    user: write.plan.user,
  } as const;
  const [before, after] = [solver.request(plan), solver.request({ ...plan, after: write })];
  // Where the value is only matched against the request, as in an index of user names, creating an entry is its purpose.
  const isMatched = sidesIn(rule.expression).some(
    ({ side, other }) => side === call && other.type !== "literal",
  );
  const isKeyedByIt = !sidesIn(rule.expression).some(({ side }) => side === call) && isCallOf(call, "val");
  const claim = allOf(
    noneOf(before.granted(file)),
    isMatched || isKeyedByIt ? findsData(before) : allOf(),
    after.passes(rule),
    isWritable,
    matters(before),
    matters(after),
    after.allowed(file),
    solver.conforms,
  );
  return requests.proofInSteps([before, write, after], claim);
}

function escalationReport({ file }: Context, trust: Trust, grant: ValidRule, proof: Proof): Report {
  const { rule, path, call, method, place, userDepth } = trust;
  const guards = [
    grant,
    ...nodesAlong(file.root, place)
      .map(({ validate }) => validate)
      .filter(isValid),
  ];
  // Having a profile, or a seat in a game, is something that users are meant to give themselves.
  const isSelfService =
    userDepth === place.length &&
    method !== "val" &&
    !GIVES_RANK.test(place[userDepth - 2]?.key ?? "") &&
    !IS_BAN.test(place[userDepth - 2]?.key ?? "");
  return {
    message: `A user can let themselves ${rule.kind} ${rule.node.path}: this lets them write ${describeSnapshotPath(path)}, which that rule trusts.`,
    help: "Keep what grants access where users cannot write it: in a node of its own, or in a custom claim.",
    span: locate(grant),
    related: [noteOn(rule, "trusts it", call)],
    rules: [grant],
    proof,
    isOftenDeliberate: isSelfService || guards.some(asksForSecret) || (!userDepth && handsOver(grant)),
  };
}
