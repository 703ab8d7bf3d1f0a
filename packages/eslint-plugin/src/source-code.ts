import type { SourceLocation, SourceRange } from "@eslint/core";
import { TextSourceCodeBase, VisitNodeStep } from "@eslint/plugin-kit";
import { LineIndex, type RulesFile, type Span } from "@rules-lint/language";
import { analyze, CATALOGUE, type Finding, type LintOptions } from "@rules-lint/linter";
import {
  type CommentNode,
  type DisableDirectives,
  disableDirectivesIn,
  type InlineConfigs,
  inlineConfigsIn,
  isForEslint,
} from "./directives";

/** The only node that ESLint visits: the checks walk the linter's own tree. */
export interface DocumentNode {
  readonly type: "Document";
  readonly loc: SourceLocation;
  readonly range: SourceRange;
}

export interface Subject {
  readonly file: RulesFile;
  readonly options: LintOptions;
  /** False for an unrelated file that happens to have a usual name. */
  readonly isRulesFile: boolean;
}

export function documentOf(text: string): DocumentNode {
  return { type: "Document", ...placeOf({ start: 0, end: text.length }, new LineIndex(text)) };
}

/** A rules file as ESLint sees it. All the rules share its one analysis. */
export class RulesSourceCode extends TextSourceCodeBase<{
  LangOptions: Record<string, unknown>;
  RootNode: DocumentNode;
  SyntaxElementWithLoc: DocumentNode | CommentNode;
  ConfigNode: CommentNode;
}> {
  readonly lineIndex: LineIndex;
  private readonly enabled = new Set<string>();
  private findings: readonly Finding[] | undefined;

  constructor(
    ast: DocumentNode,
    private readonly subject: Subject,
  ) {
    super({ ast, text: subject.file.text, lineEndingPattern: /\r\n?|\n/ });
    this.lineIndex = new LineIndex(this.text);
  }

  /** ESLint decodes and writes UTF-8 only, so its fixes would wreck a file in another encoding. */
  get isFixable(): boolean {
    return this.subject.options.encoding === undefined;
  }

  /** ESLint creates every rule before it visits, so all are known by the time one asks for its findings. */
  enable(check: string): void {
    if (!this.enabled.has(check)) this.findings = undefined;
    this.enabled.add(check);
  }

  findingsOf(check: string): Finding[] {
    const { file, options, isRulesFile } = this.subject;
    this.findings ??= isRulesFile ? analyze(file, { ...options, checks: this.severities() }).findings : [];
    return this.findings.filter((finding) => finding.check === check);
  }

  /** Only the checks of enabled rules run. To enable the rule of an info check is to ask to see it. */
  private severities(): LintOptions["checks"] {
    const { checks, strict } = this.subject.options;
    return Object.fromEntries(
      CATALOGUE.map(({ id, severity }) => {
        const byDefault = severity === "info" && !strict ? "warning" : severity;
        return [id, this.enabled.has(id) ? (checks?.[id] ?? byDefault) : "off"];
      }),
    );
  }

  override getParent(): undefined {
    return undefined;
  }

  override traverse(): VisitNodeStep[] {
    return ([1, 2] as const).map((phase) => new VisitNodeStep({ target: this.ast, phase, args: [this.ast] }));
  }

  getInlineConfigNodes(): CommentNode[] {
    return this.subject.file.comments
      .map((comment): CommentNode => ({
        type: "Comment",
        value: comment.text,
        ...placeOf(comment, this.lineIndex),
      }))
      .filter(isForEslint);
  }

  getDisableDirectives(): DisableDirectives {
    return disableDirectivesIn(this.getInlineConfigNodes());
  }

  applyInlineConfig(): InlineConfigs {
    return inlineConfigsIn(this.getInlineConfigNodes());
  }
}

function placeOf(span: Span, lines: LineIndex): { loc: SourceLocation; range: SourceRange } {
  return { loc: lines.rangeOf(span), range: [span.start, span.end] };
}
