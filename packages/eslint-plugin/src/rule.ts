import type { RuleDefinition, RuleTextEdit } from "@eslint/core";
import type { Check, Finding, Fix } from "@rules-lint/linter";
import { LANGUAGE_ID, type RulesLanguageOptions } from "./language";
import type { DocumentNode, RulesSourceCode } from "./source-code";

type Rule = RuleDefinition<{
  LangOptions: RulesLanguageOptions;
  Code: RulesSourceCode;
  RuleOptions: [];
  Visitor: { Document(): void };
  Node: DocumentNode;
  MessageIds: "finding" | "fix";
  ExtRuleDocs: unknown;
}>;

/** The rule that reports one check's findings. A safe fix is ESLint's fix, and the others are suggestions. */
export function ruleOf({ id, severity, summary }: Check): Rule {
  return {
    meta: {
      type: severity === "info" ? "suggestion" : "problem",
      docs: { description: summary, recommended: severity !== "info" },
      languages: [LANGUAGE_ID],
      fixable: "code",
      hasSuggestions: true,
      schema: [],
      messages: { finding: "{{text}}", fix: "{{title}}" },
    },
    create(context) {
      const { sourceCode } = context;
      const editsOf = ({ edits }: Fix): RuleTextEdit[] =>
        edits.map(({ range, text }) => {
          const { start, end } = sourceCode.lineIndex.spanOf(range);
          return { range: [start, end], text };
        });
      const report = (finding: Finding): void => {
        const fixes = sourceCode.isFixable ? finding.fixes : [];
        const safe = fixes.find((fix) => fix.safe);
        context.report({
          loc: finding.range,
          messageId: "finding",
          data: { text: describe(finding) },
          fix: safe && (() => editsOf(safe)),
          suggest: fixes
            .filter((fix) => fix !== safe)
            .map((fix) => ({ messageId: "fix", data: { title: inert(fix.title) }, fix: () => editsOf(fix) })),
        });
      };
      sourceCode.enable(id);
      return { Document: () => sourceCode.findingsOf(id).forEach(report) };
    },
  };
}

/** ESLint has one line for a finding, so the remedy and the example go in it too. */
function describe({ message, help, example }: Finding): string {
  return inert([message, help, example && `Example: ${example}.`].filter(Boolean).join(" "));
}

/** ESLint's formatters pass on whatever a key holds, so what a terminal would act on is spelt out. */
function inert(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
