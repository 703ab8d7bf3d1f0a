import {
  claimPath,
  type Expression,
  isCallOf,
  isComparison,
  isStringLiteral,
  isUserId,
  lookupsIn,
  partsOf,
  type Rule,
  type SnapshotPath,
  stepsOf,
  textOf,
  wildcardNamed,
} from "@rules-lint/language";
import type { Credential } from "./audience";

/** Names what a test asks of the user. Whether it keeps strangers out is for the solver to say. */
export function credentialIn(
  rule: Rule,
  test: Expression,
  truth: boolean,
): Omit<Credential, "test"> | undefined {
  const parts = partsOf(test);
  const methods = parts.map((part) => part.type === "call" && part.left);
  const claim = parts.find((part) => claimPath(part) && !methods.includes(part));
  if (!claim) return undefined;
  const demand = demandIn(rule, test, truth);
  const paths = lookupsIn(rule).flatMap(({ call, path }) => (parts.includes(call) ? [path] : []));
  const listing = paths.find((path) =>
    stepsOf(path).some(({ text, type }) => type === "computed" && /\bauth\b/.test(text)),
  );
  if (listing) return { kind: "role", name: (lastKeyOf(listing) + demand).replace(/^roles?=/i, "") };

  if (!isUserId(claim)) return { kind: "claim", name: claimPath(claim)?.replace(/^token\./, "") + demand };
  const [field] = paths;
  if (field) {
    // An id at a fixed path, such as /config/admin, is not that of the owner of an entry.
    const isFixed = field.last?.span && stepsOf(field).every(({ type, span }) => type === "key" && span);
    return isFixed ? { kind: "role", name: lastKeyOf(field) } : { kind: "owner", name: fieldOf(rule, field) };
  }
  const wildcard = parts.find((part) => part.type === "variable" && wildcardNamed(rule.node, part.name));
  if (wildcard?.type === "variable") return { kind: "owner", name: wildcard.name };
  return { kind: "uid", name: demand.replace(/^=/, "") || textOf(rule.source, test) };
}

/** What a value must be, as `=editor`, `>=3` or `=*@example.com`. Being present or true goes unsaid. */
function demandIn(rule: Rule, test: Expression, truth: boolean): string {
  if (isComparison(test)) {
    const literal = [test.left, test.right].find((side) => side.type === "literal");
    const wildcard = [test.left, test.right].find((side) => side.type === "variable");
    if (wildcard && test.operator === (truth ? "==" : "!=")) return `=${wildcard.name}`;
    if (!literal || literal.value === null || literal.value === true) return "";
    if (test.operator === (truth ? "==" : "!=")) return `=${literal.value}`;
    return truth && literal === test.right ? `${test.operator}${literal.value}` : "";
  }
  const [argument] = truth && test.type === "call" ? test.args : [];
  if (argument?.type === "regex") return `=${textOf(rule.source, argument)}`;
  if (!isStringLiteral(argument) || !isCallOf(test, "beginsWith", "endsWith", "contains")) return "";
  const { name } = test.left;
  return `=${name === "beginsWith" ? "" : "*"}${argument.value}${name === "endsWith" ? "" : "*"}`;
}

function lastKeyOf(path: SnapshotPath): string {
  const steps = stepsOf(path);
  return (steps.findLast(({ type }) => type === "key") ?? steps.at(-1))?.text ?? "/";
}

/** The path within its entry, as `author/uid`. An entry other than the rule's own is named too. */
function fieldOf({ node }: Rule, path: SnapshotPath): string {
  const steps = stepsOf(path);
  const entry = steps.findLastIndex(({ type }) => type !== "key");
  const isOwn = steps.slice(0, entry + 1).every(({ text }, i) => text === node.lineage[i + 1]?.key);
  const keys = steps
    .slice(isOwn ? entry + 1 : Math.max(entry - 1, 0))
    .map(({ type, text }) => (type === "key" ? text : "*"));
  return keys.join("/") || "(value)";
}
