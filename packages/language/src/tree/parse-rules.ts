import { DIALECTS } from "../dialects";
import type { Dialect, DialectName } from "../dialects/dialect";
import { parseExpression } from "../expression/parse";
import { keysTooDeep, parseJson } from "../json/document";
import type { JsonMember, JsonObject, JsonString } from "../json/nodes";
import { limitProblem, LIMITS } from "../limits";
import type { Problem } from "../problem";
import { type Span, spanOf } from "../text/span";
import { fitCachesTo } from "../text/text-cache";
import { checkRule } from "../types/checker";
import { RULE_KINDS, type RuleKind } from "../types/scope";
import { readIndexes } from "./indexes";
import { duplicateKey, invalidKey, invalidRuleValue, notRuleOrChild, secondWildcard } from "./member-errors";
import { locateRemark, pathBelow, type Rule, type RuleNode, type RulesFile, subtreeOf } from "./tree";
import { unwrap } from "./wrapper";

type Draft<T> = { -readonly [K in keyof T]: T[K] };
type NodeDraft = Draft<RuleNode> & { children: Map<string, RuleNode>; indexes: JsonString[] };

/** Reads a rules file into a typed tree, with every reason for which the server would refuse it. */
export function parseRules(text: string, dialectName: DialectName = "firebase"): RulesFile {
  const dialect = DIALECTS[dialectName];
  fitCachesTo(text);
  const {
    root: json,
    comments,
    problems: syntax,
    isNestingSure,
  } = parseJson(text, dialect.allowsLineContinuation);
  const unwrapped = json && unwrap(json);
  const builder = new TreeBuilder(dialect);
  for (const problem of unwrapped?.problems ?? []) builder.report(problem);
  const root =
    unwrapped?.rules && builder.node("", unwrapped.rules.keySpan, unwrapped.rules.object, undefined);
  const nodes = root ? subtreeOf(root) : [];
  const found = builder.problems;
  return {
    text,
    dialect,
    json,
    comments,
    root,
    nodes,
    rules: nodes.flatMap((node) => RULE_KINDS.flatMap((kind) => node[kind] ?? [])),
    problems: [
      ...syntax,
      ...(isNestingSure ? found : found.filter((problem) => !dependsOnNesting(problem, text))),
    ],
    isNestingSure,
  };
}

/** Whether a misplaced brace could be the real cause. */
function dependsOnNesting({ kind, span }: Problem, text: string): boolean {
  if (kind === "unknown-variable") return text[span.start] === "$";
  return kind === "invalid-structure" || kind === "duplicate-key" || kind === "multiple-wildcards";
}

function pathTooLong(span: Span): Problem {
  return limitProblem(
    `The path to this key is longer than ${LIMITS.pathLength} characters`,
    "Shorten the keys. The database itself takes at most 768 bytes in one.",
    span,
  );
}

function tooMany(span: Span): Problem {
  return {
    kind: "input-limit",
    message: `The file has more than ${LIMITS.problems} errors, which is past rules-lint's limit, so the rest are not listed.`,
    help: "Check that it holds rules rather than exported data. If it does, mend the errors above and run again.",
    span,
  };
}

class TreeBuilder {
  readonly problems: Problem[] = [];

  constructor(private readonly dialect: Dialect) {}

  report(problem: Problem): void {
    const count = this.problems.length;
    if (count <= LIMITS.problems)
      this.problems.push(count < LIMITS.problems ? problem : tooMany(problem.span));
  }

  node(key: string, keySpan: Span, object: JsonObject, parent: RuleNode | undefined): RuleNode {
    const path = parent ? pathBelow(parent.path, key) : "/";
    const node: NodeDraft = {
      key,
      isWildcard: key.startsWith("$"),
      parent,
      lineage: [],
      path,
      keySpan,
      object,
      children: new Map(),
      indexes: [],
    };
    node.lineage = [...(parent?.lineage ?? []), node];
    const isTooDeep = node.lineage.length - 1 > LIMITS.keyDepth;
    if (isTooDeep || path.length > LIMITS.pathLength) {
      this.report(isTooDeep ? keysTooDeep(keySpan) : pathTooLong(keySpan));
      return node;
    }
    const seen = new Map<string, Span>();
    for (const member of object.members) {
      const first = seen.get(member.key.value);
      const isUnderstood = this.member(node, member);
      if (!first) seen.set(member.key.value, member.key);
      else if (isUnderstood) this.report(duplicateKey(member.key, first));
    }
    return node;
  }

  /** Adds the member to the node, unless an earlier one has its place. It is checked either way. */
  private member(node: NodeDraft, member: JsonMember): boolean {
    const { key, value } = member;
    const kind = RULE_KINDS.find((candidate) => key.value === `.${candidate}`);
    if (kind) {
      const rule = this.rule(node, kind, member);
      node[kind] ??= rule;
    } else if (key.value === ".indexOn") {
      for (const index of readIndexes(value, (problem) => this.report(problem))) node.indexes.push(index);
    } else if (value.type === "object" && !key.value.startsWith(".")) {
      this.child(node, member, value);
    } else {
      if (value.type !== "broken") this.report(notRuleOrChild(member, node.object));
      return false;
    }
    return true;
  }

  private child(node: NodeDraft, { key }: JsonMember, object: JsonObject): void {
    const problem = invalidKey(key);
    if (problem) this.report(problem);
    const child = this.node(key.value, spanOf(key), object, node);
    if (!child.isWildcard) {
      if (!node.children.has(child.key)) node.children.set(child.key, child);
    } else if (!node.wildcard) {
      node.wildcard = child;
    } else if (node.wildcard.key !== child.key && !this.dialect.allowsSiblingWildcards) {
      this.report(secondWildcard(key, node.wildcard));
    }
  }

  private rule(node: RuleNode, kind: RuleKind, member: JsonMember): Rule {
    const { value } = member;
    const isText = value.type === "string" || (value.type === "scalar" && typeof value.value === "boolean");
    // A key such as "a/$b" is reported already; its $b need not be reported again in every rule.
    const wildcards = node.path.match(/(?<=\/)\$[^/]*/g) ?? [];
    const rule: Draft<Rule> = {
      dialect: this.dialect,
      kind,
      wildcards,
      source: isText ? String(value.value) : "",
      node,
      path: pathBelow(node.path, `.${kind}`),
      member,
      expression: undefined,
      isValid: false,
    };
    if (!isText) {
      if (value.type !== "broken") this.report(invalidRuleValue(member));
      return rule;
    }
    const { expression, problem } = parseExpression(rule.source);
    const problems = expression ? checkRule(expression, rule) : [problem];
    rule.expression = expression;
    rule.isValid = problems.length === 0;
    for (const found of problems) this.report(locateRemark(rule, found));
    return rule;
  }
}
