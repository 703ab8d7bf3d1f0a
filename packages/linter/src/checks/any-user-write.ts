import {
  allOf,
  anyOf,
  changesValue,
  deletes,
  holdsValueOf,
  isStranger,
  noneOf,
  replaces,
} from "@rules-lint/engine";
import { locate } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { outermost } from "../model/cascade";
import { asksForSecret } from "../model/paths";
import { entriesOf } from "../model/schema";
import { grantsAbove, grantsIn, type ValidRule } from "../model/syntax";

export const anyUserWrite: Check = {
  id: "any-user-write",
  severity: "warning",
  summary: "Any signed-in user can replace the whole database or wipe a collection.",
  yieldsTo: [
    "public-write",
    "null-auth-match",
    "time-limited-rule",
    "timestamp-unit",
    "constant-condition",
    "ownership-takeover",
    "privilege-escalation",
    "delete-bypasses-validate",
  ],
  run: (context) => outermost(grantsIn(context.file, "write"), (rule) => examine(context, rule)),
};

function examine({ file, requests, solver, options }: Context, rule: ValidRule): Report | undefined {
  const { node } = rule;
  const hasEntries = !node.parent || entriesOf(node) !== undefined;
  // A fixed path about whose children the rules say nothing holds everyone's data, whatever its shape.
  const mayBeShared =
    hasEntries || (node.children.size === 0 && !node.lineage.some(({ isWildcard }) => isWildcard));
  if (!mayBeShared && !options.strict) return undefined;
  const isOpenToAll = (grant: ValidRule): boolean =>
    requests.never(requests.all(grant, "signedOut"), noneOf(requests.all(grant, "signedOut").passes(grant)));
  if (grantsAbove(rule).some(isOpenToAll)) return undefined;

  const request = requests.to(rule, "newcomer");
  const destroys = allOf(
    request.passes(rule),
    anyOf(deletes(request), replaces(request)),
    isStranger(request),
    request.allowed(file),
    solver.conforms,
  );
  const wipes = allOf(
    destroys,
    holdsValueOf({ request, moment: "before" }, "children"),
    hasEntries ? allOf() : deletes(request),
  );
  const base = { span: locate(rule), rules: [rule] };

  const wiping = mayBeShared && requests.proof(request, wipes, deletes(request));
  if (wiping) {
    return {
      ...base,
      message: node.parent
        ? `Any signed-in user can wipe all of ${node.path} with one write.`
        : "Any signed-in user can replace or erase the whole database.",
      help: "Anyone can sign up. Move the .write down to each entry, and tie it to its owner, as in auth.uid === $uid.",
      proof: wiping,
      isOftenDeliberate: asksForSecret(rule),
    };
  }
  const proof = options.strict && requests.proof(request, destroys, changesValue(request));
  if (!proof) return undefined;
  const help = "If it belongs to someone, compare auth.uid with its key or its stored owner.";
  return {
    ...base,
    message: `Any signed-in user can overwrite or delete ${node.path}, whoever wrote it.`,
    help,
    proof,
    isOftenDeliberate: true,
  };
}
