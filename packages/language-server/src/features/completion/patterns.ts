import { escapeForJson, type RuleKind, type RuleNode, wildcardNamed } from "@rules-lint/language";
import { isName } from "../../syntax/lexemes";
import type { Template } from "./proposal";

interface Pattern {
  readonly label: string;
  readonly help: string;
}

const CREATE_ONLY = "auth != null && !data.exists() && newData.exists()";
const CREATE_ONLY_HELP = "A signed-in user may create it, and nobody may change or delete it.";
const OWNER_ONLY_HELP = "Only the user whose id is the wildcard's key has access.";

/** Whole rules that are often wanted. */
export function rulePatterns(node: RuleNode, kind: RuleKind): (Pattern & { source: string })[] {
  if (kind === "validate") return [];
  const owner = ownerWildcard(node);
  return [
    ...(owner ? [{ label: "owner only", help: OWNER_ONLY_HELP, source: ownerOnly(owner) }] : []),
    ...(kind === "write" ? [{ label: "create only", help: CREATE_ONLY_HELP, source: CREATE_ONLY }] : []),
    { label: "signed in", help: "Anyone with an account, even an anonymous one.", source: "auth != null" },
  ];
}

/** Groups of members that are often wanted, unless one of their keys is `present`. `$` is any wildcard. */
export function memberPatterns(
  node: RuleNode,
  present: ReadonlySet<string>,
): (Pattern & { template: Template })[] {
  const field = { stop: 1, text: "name" };
  const closing = `"${freshWildcard(node, "$other")}": { ".validate": false }`;
  const declares = [".validate", "$"].some((key) => present.has(key)) || node.children.size > 0;
  const patterns = [
    { label: "owner only", help: OWNER_ONLY_HELP, ...ownerMembers(node) },
    {
      label: "create only",
      help: CREATE_ONLY_HELP,
      keys: [".write"],
      template: [`".write": "${CREATE_ONLY}"`],
    },
    {
      label: "closed schema",
      help: "Refuses every child that is not named here.",
      keys: ["$"],
      template: declares
        ? [closing]
        : [
            `".validate": "newData.hasChildren(['`,
            field,
            `'])",\n"`,
            field,
            `": { ".validate": "newData.isString() && newData.val().length <= 100" },\n${closing}`,
          ],
    },
  ];
  return patterns.filter(({ keys }) => !keys.some((key) => present.has(key)));
}

/** A name that hides no wildcard above. */
export function freshWildcard(node: RuleNode, name: string): string {
  let fresh = name;
  for (let count = 2; wildcardNamed(node, fresh); count++) fresh = `${name}${count}`;
  return fresh;
}

/** Rules for the wildcard above, or where there is none, a new wildcard with those rules. */
function ownerMembers(node: RuleNode): { keys: string[]; template: Template } {
  const owner = ownerWildcard(node);
  const rule = `"${escapeForJson(ownerOnly(owner ?? "$uid"))}"`;
  return owner
    ? { keys: [".read", ".write"], template: [`".read": ${rule},\n".write": ${rule}`] }
    : { keys: ["$"], template: [`"$uid": {\n  ".read": ${rule},\n  ".write": ${rule}\n}`] };
}

function ownerWildcard(node: RuleNode): string | undefined {
  const names = node.lineage.filter(({ isWildcard, key }) => isWildcard && isName(key)).map(({ key }) => key);
  return names.findLast((name) => /uid|user|owner/i.test(name)) ?? names.at(-1);
}

function ownerOnly(wildcard: string): string {
  return `auth != null && auth.uid === ${wildcard}`;
}
