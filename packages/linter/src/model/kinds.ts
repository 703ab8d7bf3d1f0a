import { allOf, holdsValueOf, type ValueKind } from "@rules-lint/engine";
import {
  childrenOf,
  claimPath,
  encloses,
  type Expression,
  isCallOf,
  isStringLiteral,
  listOf,
  locate,
  type Note,
  resolveSnapshot,
  type Rule,
  type RuleNode,
  sidesIn,
  type SnapshotPath,
  stepsOf,
  textOf,
  valuePath,
} from "@rules-lint/language";
import type { Context } from "../check";
import { isAtOrBelow, type Lookup, lookupsIn, placeOfPath } from "./paths";
import { declaresChildren } from "./schema";
import { isNullLiteral, isValid, isWildcard, type ValidRule } from "./syntax";
import { allHold, guardsOf } from "./conditions";

export type StoredKind = Exclude<ValueKind, "null">;

export const STORED_KINDS: readonly StoredKind[] = ["string", "number", "boolean", "children"];

const KIND_NAMES: Record<ValueKind, string> = {
  string: "a string",
  number: "a number",
  boolean: "a boolean",
  children: "a node with children",
  null: "null",
};

export function describeKinds(kinds: readonly ValueKind[]): string {
  return listOf(
    kinds.map((kind) => KIND_NAMES[kind]),
    "or",
  );
}

/** The kind of operand that an operation other than `==` is most likely meant for. */
export function kindNeededBy(operation: Expression): "number" | "string" {
  const isArithmetic = operation.type === "unary" || operation.type === "binary";
  return isArithmetic && !childrenOf(operation).some(isStringLiteral) ? "number" : "string";
}

/** The kinds that the file leaves possible at a path: by its tree, and by the `.validate`s other than `rule`. */
export function declaredKinds(
  { file, requests }: Context,
  rule: Rule,
  path: SnapshotPath,
  among = STORED_KINDS,
): readonly StoredKind[] {
  const kinds = isRecord(rule, path) ? among.filter((kind) => kind === "children") : among;
  const validates = [file.root, ...stepsOf(path).map(({ node }) => node)]
    .map((node) => node?.validate)
    .filter(isValid)
    .filter(
      (other) =>
        other !== rule && lookupsIn(other).some((lookup) => lookup.path.isNew && tellsKind(lookup, path)),
    );
  if (validates.length === 0) return kinds;
  const request = requests.allWrites(placeOfPath(rule, path));
  const passes = validates.map((validate) => request.passes(validate));
  return kinds.filter(
    (kind) => !requests.never(request, allOf(holdsValueOf({ request, moment: "after" }, kind), ...passes)),
  );
}

/** Points at what declares the kinds of a path. */
export function declarationOf({ node }: SnapshotPath, rule: Rule): Note[] {
  if (!node?.parent) return [];
  const span = node.validate && node.validate !== rule ? locate(node.validate) : node.keySpan;
  return [{ message: "declared here", span }];
}

/** The kinds, null aside, that an operand of `part` can have, given the tests beside it and the file's declarations. */
export function kindsOf(
  context: Context,
  rule: ValidRule,
  part: Expression,
  operand: Expression,
  among = STORED_KINDS,
): readonly StoredKind[] {
  const path = valuePath(rule, operand);
  const kinds = path ? declaredKinds(context, rule, path, among) : among;
  const telling = lookupsIn(rule).filter(
    (lookup) => lookup.path.isNew === path?.isNew && tellsKind(lookup, path),
  );
  // A comparison with a key may be the very slip that is looked for, and would then rule out every kind.
  const guards = guardsOf(rule, part).filter(
    ({ test }) =>
      (path
        ? telling.some(({ call }) => encloses(test, call))
        : textOf(rule.source, test).includes(textOf(rule.source, operand))) &&
      !sidesIn(test).some(({ side }) => isWildcard(rule, side)),
  );
  const claim = claimPath(operand);
  const isUntyped =
    path !== undefined ||
    (claim !== undefined && !context.file.dialect.claims.some((known) => known.path === claim));
  if (isUntyped && guards.length === 0) return kinds;
  const request = context.requests.all(rule);
  return kinds.filter(
    (kind) =>
      !context.requests.never(
        request,
        allOf(request.givesKind(rule, operand, kind), allHold(request, rule, guards)),
      ),
  );
}

/** Whether a lookup can tell more about a path than that something is there. */
function tellsKind(lookup: Lookup, path: SnapshotPath): boolean {
  const { call, method } = lookup;
  const onlyFinds = method === "exists" || (call.type === "call" && call.args.length > 0);
  return isAtOrBelow(lookup.path, path) && !(onlyFinds && isAtOrBelow(path, lookup.path));
}

/** Whether the tree gives a path children, and offers no plain value in their place. */
function isRecord(rule: Rule, path: SnapshotPath): boolean {
  const { node } = path;
  if (!node || !declaresChildren(node)) return false;
  // A literal key among a collection's entries, as in users/count, is there because it is no entry.
  const isOddEntry = stepsOf(path).some(({ type, node }) => type === "key" && node?.isWildcard);
  // A rule that asks whether there are children reckons with there being none.
  const asksForChildren = lookupsIn(rule).some(
    ({ call, path: { isNew } }) =>
      isNew === path.isNew &&
      isCallOf(call, "hasChild", "hasChildren") &&
      resolveSnapshot(rule, call.left.left)?.node === node,
  );
  return !isOddEntry && !asksForChildren && !takesPlainValue(node);
}

function takesPlainValue(node: RuleNode): boolean {
  return [node.validate, node.write, node.parent?.validate]
    .filter(isValid)
    .some(
      (rule) =>
        lookupsIn(rule).some(({ path, method }) => path.node === node && method.startsWith("is")) ||
        (rule === node.validate &&
          sidesIn(rule.expression).some(
            ({ side, other }) =>
              valuePath(rule, side)?.node === node && other.type === "literal" && !isNullLiteral(other),
          )),
    );
}
