import { allOf, holdsValueOf, nodesAlong, type ValueKind } from "@rules-lint/engine";
import {
  type Expression,
  type Rule,
  type RuleNode,
  type RulesFile,
  type SnapshotPath,
  stepsOf,
} from "@rules-lint/language";
import type { Context } from "../check";
import { lookupsIn, placeOfPath } from "./paths";
import { isLiterally, isValid, validRules, type ValidRule, valuePath } from "./syntax";
import { inContext } from "./tests";

export type StoredKind = Exclude<ValueKind, "null">;

const STORED_KINDS: readonly StoredKind[] = ["string", "number", "boolean", "children"];

/** Whether `"$other": { ".validate": false }` forbids every key that the node does not name. */
export function isClosed(node: RuleNode): boolean {
  return isLiterally(node.wildcard?.validate, false);
}

/** The node of a collection's entries: a wildcard that does not merely forbid other keys. */
export function entriesOf(node: RuleNode | undefined): RuleNode | undefined {
  return node && !isClosed(node) ? node.wildcard : undefined;
}

/** The kinds that the `.validate`s on the way to a path, other than `rule`, are not proved to refuse there. */
export function kindsAllowedAt(
  { file, requests }: Context,
  rule: Rule,
  path: SnapshotPath,
  among = STORED_KINDS,
): StoredKind[] {
  const place = placeOfPath(rule, path);
  const validates = nodesAlong(file.root, place)
    .map(({ validate }) => validate)
    .filter(isValid)
    .filter((other) => other !== rule);
  if (validates.length === 0) return [...among];
  const request = requests.allWrites(place);
  const passes = validates.map((validate) => request.passes(validate));
  return among.filter(
    (kind) => !requests.never(request, allOf(holdsValueOf({ request, moment: "after" }, kind), ...passes)),
  );
}

/** The kinds, null aside, that an operand of `part` can have, given the tests beside it and the `.validate`s. */
export function kindsOf(
  context: Context,
  rule: ValidRule,
  part: Expression,
  operand: Expression,
  among = STORED_KINDS,
): StoredKind[] {
  const request = context.requests.all(rule);
  const path = valuePath(rule, operand);
  const guards = inContext(request, rule, part);
  return (path ? kindsAllowedAt(context, rule, path, among) : among).filter(
    (kind) => !context.requests.never(request, allOf(request.givesKind(rule, operand, kind), guards)),
  );
}

/** The fields that the file speaks of under each node, besides those that it gives rules of their own. */
export interface Fields {
  /** Required or typed by a rule, as with `newData.hasChildren([…])`. */
  readonly declared: ReadonlyMap<RuleNode, ReadonlySet<string>>;
  /** Looked at by any rule. */
  readonly mentioned: ReadonlyMap<RuleNode, ReadonlySet<string>>;
}

const fieldsByFile = new WeakMap<RulesFile, Fields>();

export function fieldsIn(file: RulesFile): Fields {
  const known = fieldsByFile.get(file);
  if (known) return known;
  const [declared, mentioned] = [new Map<RuleNode, Set<string>>(), new Map<RuleNode, Set<string>>()];
  for (const { path, method } of validRules(file).flatMap(lookupsIn)) {
    const declares = path.isNew && /^(?:is|hasChild)/.test(method);
    for (const { type, text, previous, span } of stepsOf(path)) {
      const owner = previous ? previous.node : file.root;
      if (!owner || !span || type !== "key") continue;
      for (const fields of declares ? [declared, mentioned] : [mentioned])
        fields.set(owner, (fields.get(owner) ?? new Set<string>()).add(text));
    }
  }
  fieldsByFile.set(file, { declared, mentioned });
  return { declared, mentioned };
}

export function declaresField(file: RulesFile, node: RuleNode | undefined, key: string): boolean {
  return (
    node !== undefined && (node.children.has(key) || fieldsIn(file).declared.get(node)?.has(key) === true)
  );
}

export function mentionsField(file: RulesFile, node: RuleNode | undefined, key: string): boolean {
  return (
    node !== undefined && (node.children.has(key) || fieldsIn(file).mentioned.get(node)?.has(key) === true)
  );
}
