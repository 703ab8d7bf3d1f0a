import {
  type Dialect,
  type JsonDocument,
  type JsonMember,
  type JsonObject,
  parseExpression,
  parseJson,
  pathBelow,
  type Rule,
  RULE_KINDS,
  type RuleKind,
  type RuleNode,
  type Span,
  spanOf,
  unwrap,
} from "@rules-lint/language";

/**
 * A rules file as the editor's features need it. `parseRules` parses and checks every expression, which is
 * most of a keystroke's work and belongs to the lint. It also leaves out a duplicate key and a second
 * wildcard, whose text still has to be completed and renamed.
 */
export interface Skeleton extends Omit<JsonDocument, "root"> {
  readonly json: JsonDocument["root"];
  /** By the offset of their opening brace. */
  readonly nodes: ReadonlyMap<number, RuleNode>;
  /** In file order. */
  readonly rules: readonly Rule[];
}

type Draft = { -readonly [K in keyof RuleNode]: RuleNode[K] };

export function skeletonOf(text: string, dialect: Dialect): Skeleton {
  const { root: json, ...document } = parseJson(text, dialect.allowsLineContinuation);
  const nodes = new Map<number, RuleNode>();
  const rules: Rule[] = [];

  function add(key: string, keySpan: Span, object: JsonObject, parent: RuleNode | undefined): RuleNode {
    const children = new Map<string, RuleNode>();
    const path = parent ? pathBelow(parent.path, key) : "/";
    const isWildcard = key.startsWith("$");
    const node: Draft = {
      key,
      isWildcard,
      parent,
      lineage: [],
      path,
      keySpan,
      object,
      children,
      indexes: [],
    };
    node.lineage = [...(parent?.lineage ?? []), node];
    nodes.set(object.start, node);
    for (const member of object.members) {
      const { key, value } = member;
      const kind = ruleKindOf(key.value);
      if (kind && (value.type === "string" || value.type === "scalar")) {
        const rule = uncheckedRule({ dialect, node, kind, member }, String(value.value));
        rules.push(rule);
        node[kind] ??= rule;
      } else if (key.value === ".indexOn") {
        node.indexes = (value.type === "array" ? value.items : [value]).filter(
          (item) => item.type === "string",
        );
      } else if (value.type === "object" && !key.value.startsWith(".")) {
        const child = add(key.value, spanOf(key), value, node);
        if (child.isWildcard) node.wildcard ??= child;
        else if (!children.has(child.key)) children.set(child.key, child);
      }
    }
    return node;
  }

  const wrapper = json && unwrap(json).rules;
  if (wrapper) add("", wrapper.keySpan, wrapper.object, undefined);
  return { ...document, json, nodes, rules };
}

export function ruleKindOf(key: string | undefined): RuleKind | undefined {
  return RULE_KINDS.find((kind) => key === `.${kind}`);
}

interface RulePlace {
  readonly dialect: Dialect;
  readonly node: RuleNode;
  readonly kind: RuleKind;
  readonly member: JsonMember;
}

/** Its expression is parsed only if it is asked for. Nobody has checked it, so it never counts as valid. */
export function uncheckedRule({ dialect, node, kind, member }: RulePlace, source: string): Rule {
  return {
    dialect,
    node,
    kind,
    member,
    source,
    path: pathBelow(node.path, `.${kind}`),
    wildcards: node.lineage.filter(({ isWildcard }) => isWildcard).map(({ key }) => key),
    get expression() {
      return parseExpression(source).expression;
    },
    isValid: false,
  };
}
