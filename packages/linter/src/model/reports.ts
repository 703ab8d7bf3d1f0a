import {
  locate,
  locateRemark,
  memoized,
  type Note,
  type Remark,
  type Rule,
  type RuleNode,
  type Span,
  subtreeOf,
} from "@rules-lint/language";
import type { Report } from "../check";
import { isLiterally } from "./syntax";

/** A report on a rule. Its spans count from the start of the rule's own text. */
export function inRule(rule: Rule, report: Report): Report {
  const isOftenDeliberate = report.isOftenDeliberate || isLockedAway(rule);
  return { rules: [rule], ...locateRemark<Report & Remark>(rule, report), isOftenDeliberate };
}

/** A `.validate` where writes are turned off never runs, so a fault in it does no harm yet. */
function isLockedAway({ kind, node }: Rule): boolean {
  if (kind !== "validate" || !isLiterally(node.write, false)) return false;
  return [...node.lineage, ...subtreeOf(node)].every(({ write }) => !write || isLiterally(write, false));
}

export function noteOn(rule: Rule, message: string, part?: Span): Note {
  return { message, span: locate(rule, part) };
}

/** A node as a sentence names it. */
export function nameOf({ parent, path }: RuleNode): string {
  return parent ? path : "the root";
}

const sortKey = memoized(({ lineage }: RuleNode) =>
  lineage.map(({ key, isWildcard }) => (isWildcard ? "$" : key)).join("/"),
);

/** Shallowest first, and otherwise in an order that neither moving keys nor renaming wildcards changes. */
export function byPosition(a: RuleNode, b: RuleNode): number {
  const [first, second] = [sortKey(a), sortKey(b)];
  return a.lineage.length - b.lineage.length || Number(first > second) - Number(first < second);
}

export function inPositionOrder<T extends Rule>(rules: readonly T[]): T[] {
  return rules.toSorted((a, b) => byPosition(a.node, b.node));
}

/** Collects reports by their cause, so that a slip that was pasted into thirty rules is one finding. */
export class Causes<Cause = string> {
  private readonly groups = new Map<Cause, Report[]>();

  constructor(private readonly label = "the same here") {}

  has(cause: Cause): boolean {
    return this.groups.has(cause);
  }

  add(cause: Cause, report: Report): void {
    const group = this.groups.get(cause);
    if (group) group.push(report);
    else this.groups.set(cause, [report]);
  }

  /** One report for each cause: the first that is a warning, with the others as related places. */
  *[Symbol.iterator](): Iterator<Report> {
    const position = ({ rules: a }: Report, { rules: b }: Report): number =>
      a?.[0] && b?.[0] ? byPosition(a[0].node, b[0].node) : 0;
    for (const group of this.groups.values()) {
      const [first, ...rest] = group.sort(
        (a, b) =>
          Number(a.isOftenDeliberate ?? false) - Number(b.isOftenDeliberate ?? false) || position(a, b),
      );
      if (!first) continue;
      const related = [...(first.related ?? []), ...rest.map(({ span }) => ({ message: this.label, span }))];
      yield { ...first, related, rules: group.flatMap(({ rules = [] }) => rules) };
    }
  }
}
