import {
  editDistance,
  excerpt,
  isValidKey,
  type PathStep,
  type RuleNode,
  type Span,
  stepsOf,
  suggestion,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { type Lookup, lookupsIn } from "../model/paths";
import { Causes, inRule } from "../model/reports";
import { declaresField, entriesOf, fieldsIn, isClosed, kindsAllowedAt } from "../model/schema";
import { mentions, validRules, type ValidRule } from "../model/syntax";

export const unknownPath: Check = {
  id: "unknown-path",
  severity: "warning",
  summary: "A child() path contradicts the tree that the rules declare.",
  yieldsTo: ["quoted-variable", "invalid-child-path"],
  run(context) {
    const causes = new Causes();
    for (const rule of validRules(context.file)) {
      for (const lookup of lookupsIn(rule)) {
        for (const step of stepsOf(lookup.path)) {
          const owner = step.previous ? step.previous.node : context.file.root;
          if (
            !owner ||
            !step.span ||
            step.type !== "key" ||
            !isValidKey(step.text) ||
            owner.children.has(step.text)
          )
            continue;
          const report = contradiction(context, {
            rule,
            lookup,
            step,
            owner,
            key: step.text,
            span: step.span,
          });
          if (report) causes.add(`${owner.path}/${step.text}`, inRule(rule, report));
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
  readonly owner: RuleNode;
  readonly key: string;
  readonly span: Span;
}

function contradiction(context: Context, stray: Stray): Report | undefined {
  const { lookup, owner, key, span } = stray;
  // That a forbidden key is required is told by impossible-write, and that it is tested for does no harm.
  if (isClosed(owner) && lookup.path.isNew && /^(?:hasChild|exists)/.test(lookup.method)) return undefined;
  const isDeclared = declaresField(context.file, owner, key) && !isClosed(owner);
  if (isDeclared) return undefined;

  const near = [...owner.children.keys()].sort().find((name) => isSlipFor(key, name));
  if (near) {
    const message = `${owner.path} declares "${excerpt(near)}", but no "${excerpt(key)}".`;
    return {
      message,
      help: `Did you mean "${excerpt(near)}"?`,
      span,
      repairs: [suggestion(`Replace it with ${near}`, span, near)],
    };
  }
  const home = otherLevel(context, stray);
  if (home) {
    const help =
      home === owner.parent
        ? "Go up a level first, with parent()."
        : `Go through the ${home.key} level first, with child(), or remove a parent().`;
    return {
      message: `"${excerpt(key)}" is a field of ${home.path}, but this looks for it in ${owner.path}.`,
      help,
      span,
    };
  }
  if (!isClosed(owner)) return undefined;
  return {
    message: `No client can store "${excerpt(key)}" in ${owner.path}: ${owner.wildcard?.key} forbids it.`,
    help: 'Correct the name, or give the field a rule of its own. If only admin code writes it, declare it with ".validate": false.',
    span,
    // Keeping a role out of the schema is a way to leave it to admin code.
    isOftenDeliberate: mentions(lookup.call, "root"),
  };
}

/** A slip of the finger or of convention. `player1` and `player2`, or `date` and `data`, are different words. */
function isSlipFor(key: string, name: string): boolean {
  const [a = "", b = ""] = [key, name].map((word) => word.toLowerCase().replace(/[-_]/g, ""));
  if (a === b) return true;
  if (
    Math.min(a.length, b.length) < 4 ||
    Math.abs(a.length - b.length) > 1 ||
    a.replace(/\d/g, "") === b.replace(/\d/g, "") ||
    editDistance(a, b) > 1
  )
    return false;
  const isSwap = [...a].sort().join() === [...b].sort().join();
  return a.length !== b.length || isSwap || (a.length >= 7 && a.at(-1) === b.at(-1) && a[0] === b[0]);
}

/** The level above or below that has the field, where the one looked at cannot. */
function otherLevel(context: Context, { rule, step, owner, key }: Stray): RuleNode | undefined {
  const { file } = context;
  const entries = entriesOf(owner);
  if (entries) return declaresField(file, entries, key) ? entries : undefined;
  if (!declaresField(file, owner.parent, key) || owner.key === key) return undefined;
  const isLeaf = !kindsAllowedAt(context, rule, { last: step.previous, node: owner, isNew: false }).includes(
    "children",
  );
  const isBare =
    owner === rule.node &&
    !owner.isWildcard &&
    owner.children.size === 0 &&
    !owner.validate &&
    !mentionsOtherField(context, owner, key);
  return isLeaf || isBare || isClosed(owner) ? owner.parent : undefined;
}

function mentionsOtherField({ file }: Context, node: RuleNode, key: string): boolean {
  return [...(fieldsIn(file).mentioned.get(node) ?? [])].some((field) => field !== key);
}
