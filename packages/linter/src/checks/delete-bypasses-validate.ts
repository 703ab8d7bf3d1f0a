import {
  allOf,
  changesValue,
  deletes,
  findsData,
  isStranger,
  leavesData,
  noneOf,
  placeOf,
  replaces,
} from "@rules-lint/engine";
import { depthOf, locate, rulesDownTo } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { lookupsIn } from "../model/paths";
import { Causes, noteOn } from "../model/reports";
import { isLiterally, isValid, mentions, validRules, type ValidRule } from "../model/syntax";

export const deleteBypassesValidate: Check = {
  id: "delete-bypasses-validate",
  severity: "warning",
  summary: "What a .validate protects can be deleted, since .validate does not run on a delete.",
  yieldsTo: ["shadowed-rule"],
  run(context) {
    const byGrant = new Causes<ValidRule>("this is skipped too");
    for (const rule of validRules(context.file).filter(({ kind }) => kind === "validate")) {
      for (const grant of rulesDownTo(rule.node, "write")
        .filter(isValid)
        .filter((each) => !isLiterally(each, false))) {
        const report = strangerDeletes(context, rule, grant) ?? deleteThenSet(context, rule, grant);
        if (!report) continue;
        byGrant.add(grant, report);
        break;
      }
    }
    return byGrant;
  },
};

/** The `.validate` keeps a stranger from changing the record, and nothing keeps them from deleting it. */
function strangerDeletes(
  { file, requests, solver }: Context,
  rule: ValidRule,
  grant: ValidRule,
): Report | undefined {
  if (!mentions(rule.expression, "auth")) return undefined;
  const all = requests.all(rule, "newcomer");
  const changes = allOf(replaces(all), isStranger(all), all.passes(rule), solver.conforms);
  const byAnyone = requests.all(rule);
  if (
    !requests.never(all, changes) ||
    requests.never(byAnyone, allOf(replaces(byAnyone), byAnyone.passes(rule)))
  )
    return undefined;

  // A field that its record requires can go only with the record.
  const record = rule.node.lineage.findLast(({ isWildcard }) => isWildcard);
  for (const via of new Set([rule.node, record?.lineage.includes(grant.node) ? record : rule.node])) {
    const request = requests.to(rule, "newcomer", via);
    const claim = allOf(
      request.passes(grant),
      deletes(request),
      findsData(request, depthOf(rule.node)),
      isStranger(request),
      request.allowed(file),
      solver.conforms,
    );
    const proof = requests.proof(request, claim);
    if (!proof) continue;
    return {
      message: `This keeps other users from changing ${rule.node.path}, but any signed-in user can delete it: .validate does not run on a delete.`,
      help: "Move the test of who may write to .write, or add newData.exists() there to forbid deletes.",
      span: locate(rule),
      related: [noteOn(grant, "allows the delete")],
      // A grant higher up opens more than this record, and keeps its own finding.
      rules: grant.node.isWildcard ? [rule, grant] : [rule],
      proof,
    };
  }
  return undefined;
}

/** The `.validate` refuses a value because of the stored one, which the same user can delete first. */
function deleteThenSet(
  { file, requests, solver, options }: Context,
  rule: ValidRule,
  grant: ValidRule,
): Report | undefined {
  const stored = lookupsIn(rule).filter(
    ({ path, call }) =>
      !path.isNew &&
      !mentions(call, "root") &&
      (path.node === rule.node || path.last?.previous?.node === rule.node),
  );
  // Deleting a whole record and making a new one is rarely a way round a frozen field of it.
  const isOftenDeliberate = stored.some(({ path }) => path.node !== rule.node);
  if (stored.length === 0 || (isOftenDeliberate && !options.strict)) return undefined;

  const plan = { operation: "write", place: placeOf(rule.node), user: solver.user("newcomer") } as const;
  const refused = solver.request(plan);
  const removal = solver.request({ ...plan, valueLabel: "removal" });
  const retry = solver.request({ ...plan, after: removal });
  const claim = allOf(
    removal.passes(grant),
    deletes(removal),
    removal.allowed(file),
    refused.granted(file),
    noneOf(refused.passes(rule)),
    leavesData(retry),
    changesValue(refused),
    retry.allowed(file),
    solver.conforms,
  );
  const proof = requests.proofInSteps([refused, removal, retry], claim);
  return (
    proof && {
      message: `The value that this refuses can be set all the same, by deleting ${rule.node.path} first: .validate does not run on a delete.`,
      help: "Forbid the delete: require the field in the parent's newData.hasChildren([…]), or test newData.exists() in .write.",
      span: locate(rule),
      related: [noteOn(grant, "allows the delete")],
      rules: [rule],
      proof,
      isOftenDeliberate,
    }
  );
}
