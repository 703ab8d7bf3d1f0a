import {
  depthOf,
  type Expression,
  type Rule,
  type RuleNode,
  variablesIn,
  wildcardNamed,
} from "@rules-lint/language";

/** All that a rule's meaning at a location depends on. Rules that are worded alike share one. */
export interface Wording {
  readonly id: number;
  readonly source: string;
  readonly expression: Expression | undefined;
  readonly isValid: boolean;
  /** For each `$name` in it, how many keys lead to that wildcard. */
  readonly depths: ReadonlyMap<string, number>;
}

/** Identifies rules and nodes by what they say, so that their formulas outlive an edit elsewhere in the file. */
export class Wordings {
  private readonly ofRules = new WeakMap<Rule, Wording>();
  private readonly ofExpressions = new Map<Expression | undefined, Map<string, Wording>>();
  private readonly ofNodes = new WeakMap<RuleNode, number>();
  private readonly schemas = new Map<string, number>();
  private lastId = 0;

  of(rule: Rule): Wording {
    let wording = this.ofRules.get(rule);
    if (!wording) this.ofRules.set(rule, (wording = this.find(rule)));
    return wording;
  }

  /** The same number for all nodes that have the same keys and `.validate`s, at and below them. */
  schemaOf(node: RuleNode): number {
    let id = this.ofNodes.get(node);
    if (id !== undefined) return id;
    const { validate, children, wildcard } = node;
    const below = [...children.values(), ...(wildcard ? [wildcard] : [])];
    const name = JSON.stringify([
      validate && this.of(validate).id,
      below.map((child) => [child.key, this.schemaOf(child)]),
    ]);
    id = this.schemas.get(name) ?? ++this.lastId;
    this.schemas.set(name, id);
    this.ofNodes.set(node, id);
    return id;
  }

  private find({ node, source, expression, isValid }: Rule): Wording {
    const depths = new Map<string, number>();
    for (const name of expression ? variablesIn(expression) : []) {
      const wildcard = wildcardNamed(node, name);
      if (wildcard) depths.set(name, depthOf(wildcard));
    }
    // Two rules that would not load may come to mean different things, however alike they are now.
    if (!isValid) return { id: ++this.lastId, source, expression, isValid, depths };
    const known = this.ofExpressions.get(expression) ?? new Map<string, Wording>();
    const name = [...depths.values()].join();
    const wording = known.get(name) ?? { id: ++this.lastId, source, expression, isValid, depths };
    this.ofExpressions.set(expression, known.set(name, wording));
    return wording;
  }
}
