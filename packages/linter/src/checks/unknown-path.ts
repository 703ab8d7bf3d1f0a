import {
  childNodes,
  depthOf,
  excerpt,
  isValidKey,
  mentions,
  type PathStep,
  type RuleNode,
  type Span,
  stepsOf,
  suggestion,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { declaredKinds, describeKinds } from "../model/kinds";
import { lookalikesOf } from "../model/lookalikes";
import { type Lookup, lookupsIn } from "../model/paths";
import { byPosition, Causes, inRule } from "../model/reports";
import { declaresChildren, declaresField, entriesOf, fieldsIn, isClosed } from "../model/schema";
import { differInNumber, isSlipFor } from "../model/slips";
import { validRules, type ValidRule } from "../model/syntax";

const NAMES_PRIVILEGE = /admin|role|moderator|staff/i;

export const unknownPath: Check = {
  id: "unknown-path",
  severity: "warning",
  summary: "A child() path contradicts the tree that the rules declare.",
  yieldsTo: ["quoted-variable", "invalid-child-path"],
  run(context) {
    const causes = new Causes();
    for (const rule of validRules(context.file)) {
      for (const lookup of lookupsIn(rule)) {
        const steps = stepsOf(lookup.path);
        for (const [i, step] of steps.entries()) {
          const { previous, span, type, text: key } = step;
          const owner = previous ? previous.node : context.file.root;
          if (!owner || !span || type !== "key" || !isValidKey(key) || owner.children.has(key)) continue;
          const report = contradiction(context, { rule, lookup, step, next: steps[i + 1], owner, key, span });
          if (report) causes.add(`${owner.path}/${key}`, inRule(rule, report));
        }
      }
    }
    return causes;
  },
};

/** A key that a rule looks up under a node which does not name it. */
interface Stray {
  readonly rule: ValidRule;
  readonly lookup: Lookup;
  readonly step: PathStep;
  readonly next: PathStep | undefined;
  readonly owner: RuleNode;
  readonly key: string;
  readonly span: Span;
}

function contradiction(context: Context, stray: Stray): Report | undefined {
  const { lookup, owner, key } = stray;
  // That a forbidden key is required is told by impossible-write, and that it is tested for does no harm.
  if (isClosed(owner) && lookup.path.isNew && /^(?:hasChild|exists)/.test(lookup.method)) return undefined;
  const isDeclared = declaresField(context.file, owner, key) && !isClosed(owner);
  return (
    nearMiss(context, stray, isDeclared) ??
    (isDeclared ? undefined : (wrongLevel(context, stray) ?? forbidden(context, stray)))
  );
}

function nearMiss(
  { file }: Context,
  { rule, lookup, next, owner, key, span }: Stray,
  isDeclared: boolean,
): Report | undefined {
  // `item` beside `items` is another field, unless both are lists.
  const isSameList = (name: string): boolean =>
    next !== undefined &&
    next.type !== "key" &&
    (name.length > key.length || declaresChildren(owner.children.get(name))) &&
    differInNumber(key, name);
  const isListedToo = (name: string): boolean =>
    lookupsIn(rule).some(({ call, path }) => call === lookup.call && path.last?.text === name);
  const near = lookalikesOf(file, owner, key)
    .names.filter((name) => !isDeclared || owner.children.has(name))
    .filter((name) => (isSlipFor(key, name) || isSameList(name)) && !isListedToo(name))
    .sort()[0];
  if (near === undefined) return undefined;
  return {
    message: `${owner.path} declares "${excerpt(near)}", but no "${excerpt(key)}".`,
    help: `Did you mean "${excerpt(near)}"?`,
    span,
    repairs: [suggestion(`Replace it with ${near}`, span, near)],
  };
}

function wrongLevel(context: Context, stray: Stray): Report | undefined {
  const { owner, key, span } = stray;
  const home = homeBelow(context, stray) ?? homeAbove(context, stray);
  if (!home) return undefined;
  const levelsUp = depthOf(owner) - depthOf(home);
  const help =
    !owner.parent && stray.rule.node.lineage.includes(home) && home.isWildcard
      ? "Start from data, not from root."
      : levelsUp > 0
        ? `Go up ${levelsUp === 1 ? "a level" : "two levels"} first, with parent().`
        : `Go through the ${home.key} level first, with child(), or remove a parent().`;
  return {
    message: `"${excerpt(key)}" is a field of ${home.path}, but this looks for it in ${owner.path}.`,
    help,
    span,
  };
}

/** The child of the node looked at that has the field, or for the root, the rule's own record. */
function homeBelow({ file }: Context, stray: Stray): RuleNode | undefined {
  const { rule, next, owner, key } = stray;
  const entries = entriesOf(owner);
  if (entries) return declaresField(file, entries, key) ? entries : undefined;
  if (mayHaveOwn(stray)) return undefined;
  const own = !owner.parent && declaresField(file, rule.node, key) ? [rule.node] : [];
  // From the root, a list is looked up on purpose, even if the rule's own record has one of that name.
  const fitsUse = (home: RuleNode): boolean =>
    next === undefined || (home.parent === owner && declaresChildren(home.children.get(key)));
  return [...lookalikesOf(file, owner, key).homes, ...own].filter(fitsUse).sort(byPosition)[0];
}

/** The level above that has the field, where the one looked at is no place for it. */
function homeAbove(context: Context, stray: Stray): RuleNode | undefined {
  const { file } = context;
  const { rule, step, next, owner, key } = stray;
  const above = owner.isWildcard && isClosed(owner) ? [owner.parent, owner.parent?.parent] : [owner.parent];
  const home = above.find((node) => declaresField(file, node, key));
  if (!home || owner.key === key) return undefined;
  if (isClosed(owner) || leafKinds(context, stray)) return home;
  if (owner.isWildcard || !home.parent) return undefined;

  const entries = entriesOf(owner);
  const stopsShort = owner !== rule.node && step.previous?.span === undefined;
  if (entries) return stopsShort || next || declaresChildren(entries) ? home : undefined;
  const isPlainValue = lookupsIn(rule).some(
    ({ path, method }) => path.node === owner && method.startsWith("is"),
  );
  const isOnlyField = [...(fieldsIn(file).mentioned.get(owner) ?? [])].every((field) => field === key);
  const isBare = owner === rule.node && isOnlyField && (!owner.validate || isPlainValue);
  return (owner.children.size === 0 ? isBare : !mayHaveOwn(stray)) ? home : undefined;
}

/** A record and a group within it may each have a field of one name. A rule that lists it, or sees it written, says so. */
function mayHaveOwn({ lookup, owner, key }: Stray): boolean {
  const isWritten = [owner.write, owner.validate].some(
    (own) =>
      own &&
      lookupsIn(own).some(
        ({ path: { isNew, last } }) => isNew && last?.text === key && last.previous?.node === owner,
      ),
  );
  return !isClosed(owner) && (isWritten || lookup.method === "hasChildren");
}

function forbidden(context: Context, stray: Stray): Report | undefined {
  const { lookup, owner, key, span } = stray;
  const leaf = leafKinds(context, stray);
  if (leaf) {
    const message = `${owner.path} is declared as ${leaf}, so it has no child "${excerpt(key)}".`;
    return { message, help: "Correct the path, or the .validate of that node.", span };
  }
  if (!isClosed(owner)) return undefined;
  return {
    message: `No client can store "${excerpt(key)}" in ${owner.path}: ${owner.wildcard?.key} forbids it.`,
    help: 'Correct the name, or give the field a rule of its own. If only admin code writes it, declare it with ".validate": false.',
    span,
    // Keeping roles out of the schema is a way to leave them to admin code.
    isOftenDeliberate:
      mentions(lookup.call, "root") &&
      NAMES_PRIVILEGE.test(key) &&
      ![...owner.children.keys()].some((name) => NAMES_PRIVILEGE.test(name)),
  };
}

/** What the node looked at is declared as, if that is a plain value. */
function leafKinds(context: Context, { rule, step, owner }: Stray): string | undefined {
  const path = { last: step.previous, node: owner, isNew: false };
  const mayBeLeaf = owner.validate !== undefined && childNodes(owner).length === 0;
  if (!mayBeLeaf || declaredKinds(context, rule, path, ["children"]).length > 0) return undefined;
  return describeKinds(declaredKinds(context, rule, path)) || undefined;
}
