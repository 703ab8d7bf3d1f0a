import type { Dialect } from "../dialects/dialect";
import type { Expression } from "../expression/ast";
import {
  type Comment,
  escapeForJson,
  type JsonMember,
  type JsonNode,
  type JsonObject,
  type JsonString,
  locateInString,
} from "../json/nodes";
import { type Problem, relocate, type Remark } from "../problem";
import { type Span, spanOf } from "../text/span";
import type { RuleKind, Scope } from "../types/scope";

export interface RulesFile {
  readonly text: string;
  readonly dialect: Dialect;
  readonly json: JsonNode | undefined;
  readonly comments: readonly Comment[];
  /** Absent when no rules could be made out. */
  readonly root: RuleNode | undefined;
  /** Parents before children. Nodes that lost to a duplicate or an earlier wildcard are left out. */
  readonly nodes: readonly RuleNode[];
  /** The rules of `nodes`. */
  readonly rules: readonly Rule[];
  /** Why the server would refuse the file. */
  readonly problems: readonly Problem[];
  /** False when syntax errors may have put rules at the wrong paths. */
  readonly isNestingSure: boolean;
}

export interface RuleNode {
  /** As written, a wildcard's `$` included. Empty at the root. */
  readonly key: string;
  readonly isWildcard: boolean;
  readonly parent: RuleNode | undefined;
  /** The nodes from the root down to this one. */
  readonly lineage: readonly RuleNode[];
  /** As `/users/$uid`. */
  readonly path: string;
  /** The key in the file; "rules" for the root. */
  readonly keySpan: Span;
  readonly object: JsonObject;
  /** The named children. */
  readonly children: ReadonlyMap<string, RuleNode>;
  readonly wildcard?: RuleNode;
  readonly read?: Rule;
  readonly write?: Rule;
  readonly validate?: Rule;
  /** The entries of `.indexOn`. */
  readonly indexes: readonly JsonString[];
}

/** Spans in `expression` count from the start of `source`. `locate` turns them into file spans. */
export interface Rule extends Scope {
  readonly node: RuleNode;
  /** As `/users/$uid/.read`. */
  readonly path: string;
  readonly member: JsonMember;
  /** Absent when the text does not parse. */
  readonly expression: Expression | undefined;
  /** The server would load it. Only then does it have a meaning. */
  readonly isValid: boolean;
}

/** Where a part of a rule stands in the file, or without a part, all its text. */
export function locate(
  rule: Rule,
  part: Span = rule.expression ?? { start: 0, end: rule.source.length },
): Span {
  const { value } = rule.member;
  const span = value.type === "string" ? locateInString(value, part) : value;
  return spanOf(span.start === span.end && rule.source === "" ? value : span);
}

/** Turns a remark about a rule's own text into one about the file. */
export function locateRemark<T extends Remark>(rule: Rule, remark: T): T {
  return relocate(remark, (span) => locate(rule, span), escapeForJson);
}

/** The node whose rules apply to this key. A named child completely hides the wildcard. */
export function childFor(node: RuleNode, key: string): RuleNode | undefined {
  return node.children.get(key) ?? node.wildcard;
}

/** How many keys lead to the node. */
export function depthOf(node: RuleNode): number {
  return node.lineage.length - 1;
}

export function childNodes(node: RuleNode): RuleNode[] {
  return [...node.children.values(), ...(node.wildcard ? [node.wildcard] : [])];
}

/** The node and all below it, parents before children. */
export function subtreeOf(node: RuleNode): RuleNode[] {
  const nodes: RuleNode[] = [];
  const visit = (next: RuleNode): void => {
    nodes.push(next);
    childNodes(next).forEach(visit);
  };
  visit(node);
  return nodes;
}

/** The rules of one kind from the root down to this node, its own included. */
export function rulesDownTo(node: RuleNode | undefined, kind: RuleKind): Rule[] {
  return node?.lineage.flatMap((ancestor) => ancestor[kind] ?? []) ?? [];
}

/** The node that binds a `$name` as seen from `node`. The innermost wins. */
export function wildcardNamed(node: RuleNode, name: string): RuleNode | undefined {
  return node.lineage.findLast(({ key, isWildcard }) => isWildcard && key === name);
}

export function pathBelow(parentPath: string, key: string): string {
  return parentPath === "/" ? `/${key}` : `${parentPath}/${key}`;
}

/** The path of the innermost member that holds an offset, as `/users/$uid/.read`. */
export function rulePathAt({ root }: RulesFile, offset: number): string {
  let path = "/";
  for (let value: JsonNode | undefined = root?.object; value?.type === "object";) {
    const member = memberAt(value, offset);
    if (member) path = pathBelow(path, member.key.value);
    value = member?.value;
  }
  return path;
}

export function memberAt({ members }: JsonObject, offset: number): JsonMember | undefined {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((members[middle]?.start ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  const member = members[low - 1];
  return member && offset <= member.end ? member : undefined;
}
