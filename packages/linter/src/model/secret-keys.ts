// An app without sign-in can use a record's key as its password: whoever has the link gets in.
import {
  type Expression,
  partsOf,
  patternOf,
  type Rule,
  type RuleNode,
  rulesDownTo,
  sidesIn,
} from "@rules-lint/language";
import { namesSecretKey } from "./names";
import { isLiterally } from "./syntax";

/** A key this long is not there to be typed, but to be hard to guess. */
const UNGUESSABLE_LENGTH = 10;

/** Whether a rule is for a record whose key is called a secret or made to be long, in a list that nobody can read. */
export function isBehindSecretKey({ node }: Rule): boolean {
  return node.lineage.some(
    (record) =>
      record.isWildcard &&
      (namesSecretKey(record.key) ||
        demandedLengths(record).some((length) => length >= UNGUESSABLE_LENGTH)) &&
      rulesDownTo(record.parent, "read").every((read) => isLiterally(read, false)),
  );
}

/** The numbers in `$id.length >= 20` and `$id.matches(/^[a-z]{20}$/)`. */
function demandedLengths({ key, write }: RuleNode): number[] {
  if (!write?.expression) return [];
  const isOnKey = (part: Expression): boolean =>
    part.type === "member" && part.left.type === "variable" && part.left.name === key;
  const repeats = partsOf(write.expression).flatMap((part) => {
    const argument = part.type === "call" && isOnKey(part.left) ? part.args[0] : undefined;
    return /\{(\d+)/.exec((argument && patternOf(argument)?.pattern) ?? "")?.[1] ?? [];
  });
  const bounds = sidesIn(write.expression).flatMap(({ comparison: { left, operator }, side, other }) =>
    side === left && isOnKey(side) && /^(?:>|==)/.test(operator) && other.type === "literal"
      ? [other.value]
      : [],
  );
  return [...repeats, ...bounds].map(Number);
}
