import {
  allOf,
  anyOf,
  changesValue,
  type Claim,
  leavesData,
  nodesAlong,
  noneOf,
  type Place,
  type SymbolicRequest,
} from "@rules-lint/engine";
import { depthOf, mentions, type RuleNode, rulesDownTo } from "@rules-lint/language";
import type { Context, Report } from "../check";
import { comparesClaim } from "./identity";
import { nameOf } from "./reports";
import type { Proof } from "./requests";
import { grantsAbove, isLiterally, isValid, type ValidRule } from "./syntax";
import { passesOverruled } from "./conditions";
import { valueTestsIn } from "./validation";

/** The `.write` rules at and above a node that may grant something, outermost first. */
export function writeGrantsDownTo(node: RuleNode | undefined): ValidRule[] {
  return rulesDownTo(node, "write")
    .filter(isValid)
    .filter((rule) => !isLiterally(rule, false));
}

/** Whether some write leaves such a value at a place: by itself, or with the record that a grant is for. */
export function canStore(
  { file, requests }: Context,
  place: Place,
  isStored: (write: SymbolicRequest) => Claim,
): boolean {
  const grants = writeGrantsDownTo(nodesAlong(file.root, place).at(-1));
  const depths =
    grants.length > 0 ? [place.length, ...grants.reverse().map(({ node }) => depthOf(node))] : [];
  return [...new Set(depths)].some((depth) => {
    const request = requests.at(place, "write", "anyone", depth);
    return requests.sometimes(request, allOf(isStored(request), request.allowed(file)));
  });
}

/** Whether it is proved that a rule grants nothing which its ancestors do not. */
export function addsNothing({ requests }: Context, rule: ValidRule, ancestors = grantsAbove(rule)): boolean {
  if (ancestors.length === 0) return false;
  const request = requests.all(rule);
  // A signed-out client who passes because null equals null is not someone that the rule means to add.
  const isMeant = anyOf(request.signedIn, passesOverruled(request, rule, "against", comparesClaim));
  return requests.never(
    request,
    allOf(noneOf(...ancestors.map((grant) => request.passes(grant))), request.passes(rule), isMeant),
  );
}

/** Whether a rule is word for word the only grant above it, and so means the same without a proof. */
export function repeatsGrant(rule: ValidRule): boolean {
  const above = grantsAbove(rule);
  return (
    above.length > 0 &&
    above.every(({ source }) => source === rule.source) &&
    !mentions(rule.expression, "data", "newData")
  );
}

/** Whether it is proved that a rule passes whenever an ancestor does. */
export function withholdsNothing({ requests }: Context, rule: ValidRule): boolean {
  const request = requests.all(rule);
  return requests.never(
    request,
    allOf(noneOf(request.passes(rule)), anyOf(...grantsAbove(rule).map((grant) => request.passes(grant)))),
  );
}

/** Whom a grant lets in, as the end of a sentence about a rule below it. */
export function describeGrant({ requests }: Context, grant: ValidRule): string {
  const { kind, node } = grant;
  const request = requests.all(grant);
  const isRefused = noneOf(request.passes(grant));
  if (!requests.never(request, allOf(request.signedIn, isRefused)))
    return `whoever passes the .${kind} on ${nameOf(node)} can ${kind} here regardless`;
  const audience = requests.never(request, isRefused) ? "anyone" : "any signed-in user";
  return `${nameOf(node)} already lets ${audience} ${kind} here`;
}

/** The rule would pass if the new value were to its liking. Comparing it with `auth` asks who writes, not what. */
export function passesButForValue(request: SymbolicRequest, rule: ValidRule): Claim {
  return passesOverruled(
    request,
    rule,
    "for",
    (test) => mentions(test, "newData") && !mentions(test, "auth"),
  );
}

/** Whether it is proved that a `.write` asks nothing more of those who pass a grant than a certain new value. */
export function addsOnlyValueTests({ requests }: Context, rule: ValidRule, grant: ValidRule): boolean {
  if (valueTestsIn(rule).length === 0) return false;
  const request = requests.all(rule);
  return requests.never(request, allOf(request.passes(grant), noneOf(passesButForValue(request, rule))));
}

/** A write at the grant's node that stores a value which the rule refuses, for the value alone. */
export function bypassOf({ file, requests }: Context, rule: ValidRule, grant: ValidRule): Proof | undefined {
  const request = requests.to(rule, "anyone", grant.node);
  const depth = depthOf(rule.node);
  const claim = allOf(
    request.passes(grant),
    leavesData(request, depth),
    noneOf(request.passes(rule)),
    passesButForValue(request, rule),
    request.allowed(file),
  );
  return requests.proof(request, claim, changesValue(request, depth));
}

/**
 * Reports each rule unless one above it was reported as a warning, since an open door is one fault
 * however many doors lie behind it.
 */
export function* outermost(
  rules: readonly ValidRule[],
  examine: (rule: ValidRule) => Report | undefined,
): Iterable<Report> {
  const reported = new Map<ValidRule, Report>();
  for (const rule of rules) {
    const above = grantsAbove(rule).flatMap((grant) => reported.get(grant) ?? []);
    const report = above.some(({ isOftenDeliberate }) => !isOftenDeliberate) ? undefined : examine(rule);
    if (!report || (report.isOftenDeliberate && above.length > 0)) continue;
    reported.set(rule, report);
    yield report;
  }
}
