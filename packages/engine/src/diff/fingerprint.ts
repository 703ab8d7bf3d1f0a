import {
  childrenOf,
  depthOf,
  type Expression,
  partsOf,
  type Rule,
  wildcardNamed,
} from "@rules-lint/language";

/** Whether two rules at one site differ only in spacing, quotes, parentheses and the names of wildcards. */
export function isSameRule(a: Rule | undefined, b: Rule | undefined): boolean {
  return a && b ? fingerprintOf(a) === fingerprintOf(b) : a === b;
}

/** The parts in prefix order, each with its number of operands, which together fix the tree. */
function fingerprintOf(rule: Rule): string {
  const parts = rule.expression ? partsOf(rule.expression) : [];
  return JSON.stringify(parts.map((part) => [part.type, childrenOf(part).length, detailOf(rule, part)]));
}

function detailOf({ node }: Rule, part: Expression): string | number | undefined {
  switch (part.type) {
    case "literal":
      return `${typeof part.value} ${part.value}`;
    case "regex":
      return `${part.flags}/${part.pattern}`;
    case "variable": {
      const wildcard = wildcardNamed(node, part.name);
      return wildcard ? depthOf(wildcard) : part.name;
    }
    case "member":
      return part.name;
    case "unary":
    case "logical":
    case "binary":
      return part.operator;
    case "array":
    case "conditional":
    case "index":
    case "call":
      return undefined;
  }
}
