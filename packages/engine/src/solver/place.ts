import { childFor, joinPath, memoized, type RuleNode } from "@rules-lint/language";

/** A literal key, or a `$name` for any key but those in `except`. */
export interface PlaceStep {
  readonly key: string;
  readonly except?: readonly string[];
}

/** A set of locations to which the same rules apply, such as `/users/$uid`. */
export type Place = readonly PlaceStep[];

export const placeOf = memoized(({ parent, key, isWildcard }: RuleNode): Place =>
  parent ? [...placeOf(parent), isWildcard ? { key, except: [...parent.children.keys()] } : { key }] : [],
);

export function describePlace(place: Place): string {
  return joinPath(place.map(({ key }) => key));
}

/** The nodes that apply along a place, from the root for as far as the rules go. */
export function nodesAlong(root: RuleNode | undefined, place: Place): RuleNode[] {
  const nodes: RuleNode[] = [];
  for (let node = root; node;) {
    const step = place[nodes.push(node) - 1];
    node = step && (step.except ? node.wildcard : childFor(node, step.key));
  }
  return nodes;
}
