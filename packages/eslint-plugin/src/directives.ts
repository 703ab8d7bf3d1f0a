import type { DirectiveType, FileProblem, RulesConfig, SourceLocation, SourceRange } from "@eslint/core";
import { ConfigCommentParser, Directive } from "@eslint/plugin-kit";

export interface CommentNode {
  readonly type: "Comment";
  /** Without the comment's delimiters. */
  readonly value: string;
  readonly loc: SourceLocation;
  readonly range: SourceRange;
}

export interface DisableDirectives {
  readonly directives: Directive[];
  readonly problems: FileProblem[];
}

export interface InlineConfigs {
  readonly configs: { config: { rules: RulesConfig }; loc: SourceLocation }[];
  readonly problems: FileProblem[];
}

const DIRECTIVE_TYPES: readonly DirectiveType[] = ["disable", "enable", "disable-line", "disable-next-line"];

const parser = new ConfigCommentParser();

export function isForEslint({ value }: CommentNode): boolean {
  const label = parser.parseDirective(value)?.label;
  return label === "eslint" || typeOf(label) !== undefined;
}

/** `eslint-disable` and its kin. */
export function disableDirectivesIn(comments: readonly CommentNode[]): DisableDirectives {
  const found: DisableDirectives = { directives: [], problems: [] };
  for (const node of comments) {
    const { label, value = "", justification = "" } = parser.parseDirective(node.value) ?? {};
    const [type, loc] = [typeOf(label), node.loc];
    if (type === "disable-line" && loc.start.line !== loc.end.line) {
      found.problems.push({ ruleId: null, message: `An ${label} comment must fit on one line.`, loc });
    } else if (type) {
      found.directives.push(new Directive({ type, node, value, justification }));
    }
  }
  return found;
}

/** Comments such as `eslint rules-lint/public-read: "off"`. */
export function inlineConfigsIn(comments: readonly CommentNode[]): InlineConfigs {
  const found: InlineConfigs = { configs: [], problems: [] };
  for (const { value, loc } of comments) {
    const directive = parser.parseDirective(value);
    if (directive?.label !== "eslint") continue;
    const result = parser.parseJSONLikeConfig(directive.value);
    if (result.ok) found.configs.push({ config: { rules: result.config }, loc });
    else found.problems.push({ ruleId: null, message: result.error.message, loc });
  }
  return found;
}

function typeOf(label: string | undefined): DirectiveType | undefined {
  return DIRECTIVE_TYPES.find((type) => label === `eslint-${type}`);
}
