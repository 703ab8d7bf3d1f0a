import { allOf, creates, noneOf, placeOf } from "@rules-lint/engine";
import {
  type Expression,
  isUserId,
  memoized,
  partsOf,
  type RuleNode,
  rulesDownTo,
  stepsOf,
  subtreeOf,
} from "@rules-lint/language";
import type { Context } from "../check";
import { STORED_KINDS } from "./kinds";
import { lookupsIn } from "./paths";
import { inPositionOrder } from "./reports";
import { isLiterally, validRules, type ValidRule } from "./syntax";

/** A write's rule looks at the data before the write, at another node of the tree. */
export interface Need {
  readonly rule: ValidRule;
  readonly call: Expression;
  readonly method: string;
  /** The deepest node that the tree has on the way to what is looked up. */
  readonly needed: RuleNode;
  /** It is how a `.write` tells who the user is. */
  readonly isRole: boolean;
}

/** Pairs of nodes that can each be created only once the other exists. */
export function* deadlocksIn(context: Context): Iterable<[Need, Need]> {
  const needs = inPositionOrder(validRules(context.file)).flatMap(needsOf);
  const byNeeded = new Map<RuleNode, Need[]>(needs.map(({ needed }) => [needed, []]));
  for (const need of needs) byNeeded.get(need.needed)?.push(need);
  const needsFor = memoized((node: RuleNode) =>
    [...byNeeded].flatMap(([needed, others]) => (areInLine(needed, node) ? others : [])),
  );
  const reported = new Set<RuleNode>();
  for (const first of needs) {
    const second = needsFor(first.rule.node).find(
      (other) =>
        areInLine(other.rule.node, first.needed) &&
        !(first.isRole && other.isRole) &&
        !reported.has(first.needed) &&
        blocks(context, first, other.needed) &&
        blocks(context, other, first.needed),
    );
    if (!second) continue;
    reported.add(first.needed).add(second.needed);
    yield [first, second];
  }
}

function areInLine(a: RuleNode, b: RuleNode): boolean {
  return a.lineage.includes(b) || b.lineage.includes(a);
}

function needsOf(rule: ValidRule): Need[] {
  if (rule.kind === "read") return [];
  const userIds = new Set(partsOf(rule.expression).filter(isUserId));
  const stored = lookupsIn(rule).filter(({ path }) => !path.isNew);
  for (const { expression } of stored.flatMap(({ path }) => stepsOf(path)))
    if (expression) userIds.delete(expression);
  return stored.flatMap(({ path, call, method }) => {
    const steps = stepsOf(path);
    const needed = steps.findLast(({ node }) => node && !isLiterally(node.validate, false))?.node;
    const isRole =
      rule.kind === "write" && userIds.size === 0 && steps.some(({ expression }) => isUserId(expression));
    return needed && !areInLine(needed, rule.node) ? [{ rule, call, method, needed, isRole }] : [];
  });
}

/** Whether a record can be created, but never while the lookup finds nothing. */
function blocks({ file, requests }: Context, { rule, call, method }: Need, record: RuleNode): boolean {
  // A list that cannot be written as a whole comes to exist with its first entry.
  let site = record;
  const isGranted = (node: RuleNode): boolean =>
    rulesDownTo(node, "write").some((grant) => !isLiterally(grant, false));
  while (!isGranted(site) && site.wildcard && site.children.size === 0) site = site.wildcard;
  const hasOtherWaysIn = subtreeOf(site).some(
    (node) => node !== site && node.write && !isLiterally(node.write, false),
  );
  if (hasOtherWaysIn && !(rule.kind === "validate" && site.lineage.includes(rule.node))) return false;

  const request = requests.allWrites(placeOf(site));
  const atRule = requests.allWrites(placeOf(rule.node));
  const finds =
    method === "val" ? atRule.givesKind(rule, call, ...STORED_KINDS) : atRule.gives(rule, call, true);
  const passes = hasOtherWaysIn ? request.passes(rule) : request.allowed(file);
  const isCreated = allOf(creates(request), passes);
  return requests.never(request, allOf(isCreated, noneOf(finds))) && !requests.never(request, isCreated);
}
