import { allOf, creates, holdsData, leavesData, noneOf, placeOf } from "@rules-lint/engine";
import {
  childFor,
  childNodes,
  excerpt,
  locate,
  nearest,
  type RuleNode,
  rulesDownTo,
  stepsOf,
  subtreeOf,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { lookupsIn } from "../model/paths";
import { byPosition, noteOn } from "../model/reports";
import { isLiterally, isUserId, isValid, validRules, type ValidRule } from "../model/syntax";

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
    if (context.file.root) yield* unwritable(context, context.file.root);
    yield* deadlocks(context);
  },
};

/** The outermost nodes at which a write is granted and no value is valid. */
function* unwritable(context: Context, node: RuleNode): Iterable<Report> {
  const { file, requests } = context;
  const grant = isValid(node.write) && !isLiterally(node.write, false) ? node.write : undefined;
  if (grant ?? (node.validate && childNodes(node).length > 0 && !isLiterally(node.validate, false))) {
    const request = requests.allWrites(placeOf(node));
    const stores = allOf(grant ? request.passes(grant) : request.granted(file), leavesData(request));
    if (requests.never(request, allOf(stores, request.valid(file))) && requests.sometimes(request, stores)) {
      yield unwritableReport(node, grant);
      return;
    }
  }
  for (const child of childNodes(node)) yield* unwritable(context, child);
}

function unwritableReport(node: RuleNode, grant: ValidRule | undefined): Report {
  const validates = [
    ...rulesDownTo(node.parent, "validate"),
    ...subtreeOf(node).flatMap(({ validate }) => validate ?? []),
  ].filter(isValid);
  const rules = [...(grant ? [grant] : []), ...validates];
  const base = {
    message: `Nothing can be stored at ${node.path}: no value passes both its .write and the .validate rules.`,
    rules,
  };
  for (const rule of rules.filter((each) => each.node === node)) {
    for (const { path, method } of lookupsIn(rule)) {
      const { last } = path;
      const forbidder =
        last?.type === "key" && path.isNew && method.startsWith("hasChild") ? path.node?.validate : undefined;
      if (!last || !forbidder || !isLiterally(forbidder, false)) continue;
      const near = nearest(last.text, forbidder.node.parent?.children.keys() ?? []);
      return {
        ...base,
        message: `Nothing can be stored at ${node.path}: it requires "${excerpt(last.text)}", which ${forbidder.node.key} forbids.`,
        help: near
          ? `Did you mean "${near}"?`
          : `Give "${excerpt(last.text)}" a rule of its own, or do not require it.`,
        span: locate(rule, last.span),
        related: [noteOn(forbidder, "forbids it")],
      };
    }
  }
  const culprit = isValid(node.validate) ? node.validate : (grant as ValidRule);
  const isSealed = isLiterally(node.validate, false);
  return {
    ...base,
    help: "The rules ask for things that exclude each other. Check that they agree on each field's name and type.",
    span: locate(culprit),
    related: rules
      .filter((rule) => rule !== culprit && rule.node.lineage.length <= node.lineage.length + 1)
      .slice(0, 6)
      .map((rule) => noteOn(rule, "must pass too")),
    isOftenDeliberate: isSealed,
  };
}

interface Need {
  readonly rule: ValidRule;
  readonly span: { start: number; end: number };
  readonly needed: RuleNode;
}

/** Pairs of nodes that can each be created only once the other exists. */
function* deadlocks(context: Context): Iterable<Report> {
  const needs = validRules(context.file).flatMap(needsOf);
  const isWithin = (inner: RuleNode, outer: RuleNode): boolean => inner.lineage.includes(outer);
  const reported = new Set<RuleNode>();
  for (const first of needs.toSorted((a, b) => byPosition(a.rule.node, b.rule.node))) {
    const second = needs.find(
      ({ rule, needed }) => isWithin(first.rule.node, needed) && isWithin(rule.node, first.needed),
    );
    if (
      !second ||
      reported.has(first.needed) ||
      !isBlocked(context, second.needed, first.needed) ||
      !isBlocked(context, first.needed, second.needed)
    )
      continue;
    reported.add(first.needed).add(second.needed);
    yield {
      message: `${second.needed.path} and ${first.needed.path} each require the other to exist already, so no client can create the first of them.`,
      help: "root is the data before the write, even in an update of both. Reach the other node through newData.parent().",
      span: locate(first.rule, first.span),
      related: [noteOn(second.rule, "requires the first", second.span)],
      rules: [first.rule, second.rule],
    };
  }
}

/** The records in other collections that a write's rule looks up. Those of the user are roles, which an admin seeds. */
function needsOf(rule: ValidRule): Need[] {
  if (rule.kind === "read") return [];
  return lookupsIn(rule).flatMap(({ path, call }) => {
    const steps = stepsOf(path);
    const needed = steps.findLast(({ node }) => node?.isWildcard)?.node;
    const isOwn = needed && (rule.node.lineage.includes(needed) || needed.lineage.includes(rule.node));
    return !needed || isOwn || path.isNew || steps.some(({ expression }) => isUserId(expression))
      ? []
      : [{ rule, span: call, needed }];
  });
}

/** Whether a record can be created, but never while the other's collection is empty. */
function isBlocked({ file, requests }: Context, record: RuleNode, other: RuleNode): boolean {
  const request = requests.allWrites(placeOf(record));
  const steps = placeOf(other);
  const collection = steps
    .slice(
      0,
      steps.findIndex(({ except }) => except),
    )
    .map(({ key }) => key);
  const isCreated = allOf(creates(request), request.allowed(file));
  const isEmpty = noneOf(holdsData({ request, moment: "before", depth: 0, below: collection }));
  const sharesCollection = collection.reduce<RuleNode | undefined>(
    (node, key) => node && childFor(node, key),
    file.root,
  );
  return (
    !(sharesCollection && record.lineage.includes(sharesCollection)) &&
    requests.never(request, allOf(isCreated, isEmpty)) &&
    !requests.never(request, isCreated)
  );
}
