import {
  allOf,
  anyOf,
  type Claim,
  creates,
  describePlace,
  holdsValueOf,
  leavesData,
  noneOf,
  type Place,
  placeOf,
} from "@rules-lint/engine";
import {
  childNodes,
  depthOf,
  excerpt,
  listOf,
  locate,
  mentions,
  nearest,
  partsOf,
  type PathStep,
  type RuleNode,
  rulesDownTo,
  type SnapshotPath,
  stepsOf,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { smallestConflict } from "../model/conflict";
import { deadlocksIn } from "../model/deadlocks";
import { lookupsIn } from "../model/paths";
import { noteOn } from "../model/reports";
import { isClosed } from "../model/schema";
import { isLiterally, isNullLiteral, isValid, type ValidRule } from "../model/syntax";

export const impossibleWrite: Check = {
  id: "impossible-write",
  severity: "warning",
  summary: "A .write grants, but no value can pass the .validate rules.",
  yieldsTo: [
    "constant-condition",
    "always-fails",
    "wildcard-number-comparison",
    "object-comparison",
    "quoted-variable",
    "invalid-child-path",
    "unknown-path",
    "regex-pitfall",
    "unknown-auth-property",
  ],
  *run(context) {
    // A rule that seals off many nodes below it is one cause.
    const reports = context.file.root ? unwritable(context, context.file.root) : [];
    yield* new Map(reports.reverse().map((report) => [report.span.start, report])).values();
    for (const [first, second] of deadlocksIn(context)) {
      yield {
        message: `${second.needed.path} and ${first.needed.path} each require the other to exist already, so no client can create the first of them.`,
        help: "root is the data before the write, even in an update of both. Reach the other node through newData.parent().",
        span: locate(first.rule, first.call),
        related: [noteOn(second.rule, "requires the first", second.call)],
        rules: [first.rule, second.rule],
        // Admin code gives the first user a role.
        isOftenDeliberate: first.isRole || second.isRole,
      };
    }
  },
};

/** What one rule asks of a write. */
interface Demand {
  readonly rule: ValidRule;
  readonly claim: Claim;
  /** For the `.validate` of a field: the key by which another rule looks at the field. */
  readonly via?: { readonly rule: ValidRule; readonly step: PathStep };
}

/** The outermost nodes at which a write is granted and no value is valid. */
function unwritable(context: Context, node: RuleNode): Report[] {
  const report = testsStoredValue(context, node) ?? conflictAt(context, node);
  return report ? [report] : childNodes(node).flatMap((child) => unwritable(context, child));
}

function conflictAt(context: Context, node: RuleNode): Report | undefined {
  const { file, requests } = context;
  const grant = isValid(node.write) && !isLiterally(node.write, false) ? node.write : undefined;
  const hasShape =
    childNodes(node).length > 0 && isValid(node.validate) && !isLiterally(node.validate, false);
  if (!grant && !hasShape) return undefined;

  const place = placeOf(node);
  const request = requests.allWrites(place);
  const rules = [...(grant ? [grant] : []), ...rulesDownTo(node, "validate").filter(isValid)];
  const demands: Demand[] = [
    ...rules.map((rule) => ({ rule, claim: request.passes(rule) })),
    ...demandsBelow(
      context,
      place,
      rules.filter((rule) => rule.node === node),
    ),
  ];
  if (isClosed(node) && node.children.size === 0 && isValid(node.wildcard?.validate))
    demands.push({
      rule: node.wildcard.validate,
      claim: noneOf(holdsValueOf({ request, moment: "after" }, "children")),
    });
  if (!mayConflict(node, demands)) return undefined;

  const stores = allOf(leavesData(request), grant ? allOf() : request.granted(file));
  const conflicts = (some: readonly Demand[]): boolean =>
    requests.never(request, allOf(stores, ...some.map(({ claim }) => claim)));
  if (!conflicts(demands) || conflicts(demands.filter(({ rule }) => rule === grant))) return undefined;
  return conflictReport(node, smallestConflict(demands, conflicts));
}

/** The `.validate`s of the fields that the rules look at, and so on down. The other fields can be left out. */
function demandsBelow(
  context: Context,
  place: Place,
  rules: readonly ValidRule[],
  seen = new Set<string>(),
): Demand[] {
  const demands: Demand[] = [];
  for (const rule of rules) {
    for (const { path } of lookupsIn(rule)) {
      const isBelow = path.isNew && isWithinOwnNode(path, place.length);
      let field = place;
      for (const step of isBelow ? stepsOf(path).slice(place.length) : []) {
        if (step.type !== "key") break;
        field = [...field, { key: step.text }];
        const validate = step.node?.validate;
        if (!isValid(validate) || seen.has(describePlace(field))) continue;
        seen.add(describePlace(field));
        const request = context.requests.allWrites(field);
        const claim = anyOf(noneOf(leavesData(request)), request.passes(validate));
        demands.push(
          { rule: validate, claim, via: { rule, step } },
          ...demandsBelow(context, field, [validate], seen),
        );
      }
    }
  }
  return demands;
}

/** Whether a path starts at its rule's own node, which lies at this depth, and never goes up from there. */
function isWithinOwnNode(path: SnapshotPath, depth: number): boolean {
  const steps = stepsOf(path);
  return steps.length >= depth && steps[depth - 1]?.span === undefined;
}

/** A rule that contradicts itself is a constant condition. It takes another level, a refusal, or two rules about one thing. */
function mayConflict(node: RuleNode, demands: readonly Demand[]): boolean {
  const mayRefuse = ({ rule }: Demand): boolean =>
    rule.node !== node ||
    isLiterally(rule, false) ||
    (rule.kind === "validate" &&
      partsOf(rule.expression).some((part) => part.type === "unary" || isNullLiteral(part)));
  const isShared = (...names: string[]): boolean =>
    demands.filter(({ rule }) => mentions(rule.expression, ...names)).length > 1;
  return (
    demands.some(mayRefuse) ||
    isShared("data", "newData") ||
    isShared("auth", ...(demands[0]?.rule.wildcards ?? []))
  );
}

function conflictReport(node: RuleNode, conflict: readonly Demand[]): Report | undefined {
  const rules = [...new Set(conflict.map(({ rule }) => rule))];
  const { rule: refuser, via } = conflict.findLast((demand) => demand.via) ?? {};
  const refusesKey = (rule: ValidRule): boolean =>
    !mentions(rule.expression, "newData", "data", "root", "auth");
  const refusals = conflict.filter((demand) => demand.via && refusesKey(demand.rule));
  if (refuser && via && refusals.length === 1 && refusesKey(refuser)) {
    const key = excerpt(via.step.text);
    const near = nearest(via.step.text, refuser.node.parent?.children.keys() ?? []);
    return {
      message: `Nothing can be stored at ${via.rule.node.path}: it requires "${key}", which the .validate of ${refuser.node.path} refuses.`,
      help: near
        ? `Did you mean "${near}"?`
        : `Give "${key}" a .validate that can pass, or do not require it.`,
      span: locate(via.rule, via.step.span),
      related: [noteOn(refuser, "refuses it")],
      rules,
    };
  }
  const culprit = rules.find((rule) => rule === node.validate) ?? rules[0];
  if (!culprit) return undefined;
  const names = rules.map((rule) =>
    rule.node === node ? `its .${rule.kind}` : `the .${rule.kind} of ${rule.node.path}`,
  );
  const isEntry = via && refuser?.node.isWildcard;
  return {
    message: `Nothing can be stored at ${node.path}: no value passes ${rules.length === 2 ? "both " : ""}${listOf(names)}.`,
    help: isEntry
      ? `"${excerpt(via.step.text)}" falls under ${refuser.node.key} here. Move the rule to the level that has this field, or give the field a rule of its own.`
      : rules.length > 1
        ? "The rules ask for things that exclude each other. Make them agree on each field's type and value."
        : "Correct the .validate. To allow only deletes, test !newData.exists() in the .write.",
    span: locate(culprit),
    related:
      rules.length === 1 && node.write
        ? [noteOn(node.write, "grants the write")]
        : rules.filter((rule) => rule !== culprit).map((rule) => noteOn(rule, "must pass too")),
    rules,
    isOftenDeliberate:
      isLiterally(culprit, false) && culprit.node.isWildcard && (culprit.node.parent?.children.size ?? 0) > 0,
  };
}

/** A `.validate` that checks the shape of `data` in place of `newData`, and so refuses every new record. */
function testsStoredValue({ file, requests }: Context, node: RuleNode): Report | undefined {
  const rule = node.validate;
  if (!isValid(rule) || mentions(rule.expression, "newData") || !mentions(rule.expression, "data"))
    return undefined;
  const shape = lookupsIn(rule).find(
    ({ path, method }) => /^(?:is|hasChild)/.test(method) && isWithinOwnNode(path, depthOf(node)),
  );
  const request = requests.allWrites(placeOf(node));
  const isCreated = allOf(creates(request), request.granted(file));
  if (
    !shape ||
    !requests.never(request, allOf(isCreated, request.passes(rule))) ||
    requests.never(request, isCreated)
  )
    return undefined;
  return {
    message: `Nothing can be created at ${node.path}: its .validate tests data, which is empty until the first write has passed.`,
    help: "The value that is being written is newData.",
    span: locate(rule, shape.call),
    rules: [rule],
  };
}
