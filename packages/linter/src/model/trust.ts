import type { Place } from "@rules-lint/engine";
import {
  type Expression,
  isStringLiteral,
  isUserId,
  memoized,
  mentions,
  partsOf,
  type PathStep,
  type Side,
  sidesIn,
  stepsOf,
  valuePath,
} from "@rules-lint/language";
import { tiesKeyToUser } from "./identity";
import { namesBan, namesRank, namesSecret } from "./names";
import { type Lookup, lookupsIn, placeOfPath } from "./paths";
import type { ValidRule } from "./syntax";

/** A stored value that says something about the user, and a rule that goes by it. */
export interface Trust extends Lookup {
  readonly rule: ValidRule;
  readonly place: Place;
  /** The depth of the key that is the user's id. Absent where the value is compared with it instead. */
  readonly userDepth?: number;
  /** What the value is compared with, if anything. */
  readonly counterpart?: Expression;
  /** The literal key that says most about it: the last one. */
  readonly name: string;
}

const counterpartsIn = memoized(
  (test: Expression) => new Map(sidesIn(test).map(({ side, other }) => [side, other])),
);

export function trustsIn(rule: ValidRule): Trust[] {
  if (!mentions(rule.expression, "auth")) return [];
  const counterparts = counterpartsIn(rule.expression);
  return lookupsIn(rule).flatMap((lookup): Trust[] => {
    if (lookup.path.isNew) return [];
    const steps = stepsOf(lookup.path);
    const name = steps.findLast(({ type }) => type === "key")?.text ?? "";
    const counterpart = counterparts.get(lookup.call);
    // A .validate, or a rule on the user's own record, mostly looks at stored data to keep it consistent.
    const isRank = namesRank(name) && counterpart?.type === "literal" && counterpart.value !== null;
    if (rule.kind === "validate" && !isRank) return [];
    const isUserKey = ({ expression, type, text }: PathStep): boolean =>
      isUserId(expression) || (isRank && type === "wildcard" && tiesKeyToUser(rule, text));
    const userDepth = steps.findIndex(isUserKey) + 1 || undefined;
    if (!userDepth && !isUserId(counterpart)) return [];
    const { path, call, method } = lookup;
    return [{ path, call, method, rule, place: placeOfPath(rule, path), userDepth, counterpart, name }];
  });
}

/** The value keeps its user out, so it is by removing it that they get in. */
export function isBan({ name, counterpart }: Trust): boolean {
  return namesBan(name) || (isStringLiteral(counterpart) && namesBan(counterpart.value));
}

/** Whether a grant is for everyone on some list, such as a room's members, with no thought of rank or of whose record it is. */
export function admitsAllMembersAlike(grant: ValidRule): boolean {
  const trusts = trustsIn(grant);
  const branches = (part: Expression): boolean =>
    part.type === "conditional" || (part.type === "logical" && part.operator === "||");
  const isMembership = ({ userDepth, place, name, path }: Trust): boolean =>
    userDepth === place.length && !namesRank(name) && !stepsOf(path).some(({ node }) => node === grant.node);
  return trusts.length > 0 && trusts.every(isMembership) && !partsOf(grant.expression).some(branches);
}

/** Whether the writer must supply a stored secret, rather than a mere reference such as a category's id. */
export function takesSecret(rule: ValidRule): boolean {
  const isCalledSecret = ({ path }: Lookup): boolean =>
    stepsOf(path).some(({ type, text }) => type === "key" && namesSecret(text));
  return asksForSecret(rule) && lookupsIn(rule).some(isCalledSecret);
}

/** Whether the writer must supply something that is stored elsewhere, such as an invitation code or a password. */
export function asksForSecret(rule: ValidRule): boolean {
  const isStoredElsewhere = (side: Expression): boolean =>
    valuePath(rule, side) !== undefined && mentions(side, "root");
  const isLookedUp = ({ path }: Lookup): boolean =>
    !path.isNew && stepsOf(path).some(({ expression }) => expression && mentions(expression, "newData"));
  return (
    lookupsIn(rule).some(isLookedUp) ||
    sidesIn(rule.expression).some(
      ({ side, other }) => valuePath(rule, side)?.isNew && isStoredElsewhere(other),
    )
  );
}

/** Whether a rule looks up the stored owner, or their last sign of life, as one does to replace a host who has left. */
export function handsOver(rule: ValidRule): boolean {
  const isKeyedByOwner = ({ path }: Lookup): boolean =>
    stepsOf(path).some(
      ({ expression }) =>
        expression && valuePath(rule, expression)?.node === rule.node && mentions(expression, "data"),
    );
  const isExpiry = ({ side, other }: Side): boolean => mentions(side, "data") && mentions(other, "now");
  return lookupsIn(rule).some(isKeyedByOwner) || sidesIn(rule.expression).some(isExpiry);
}
