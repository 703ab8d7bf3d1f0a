import { type Finding, fix, IncrementalLinter, type LintOptions } from "@rules-lint/linter";
import type { RulesDocument } from "./document";
import { Queue } from "./queue";

export interface Job {
  readonly text: string;
  readonly options: LintOptions;
  readonly appliesFixes: boolean;
}

export interface Outcome {
  /** The job's text, with the safe fixes applied if it asked for them. */
  readonly text: string;
  readonly findings: readonly Finding[];
}

/** One serves every document, since what it remembers is about rules and not about files. */
const linter = new IncrementalLinter();

export function perform({ text, options, appliesFixes }: Job): Outcome {
  return appliesFixes ? fix(text, options) : { text, findings: linter.lint(text, options) };
}

/** The findings and fixes of the open documents. */
export class Lints extends Queue<Job, Outcome> {
  async findings(document: RulesDocument): Promise<readonly Finding[] | undefined> {
    return (await this.outcome(document, "lint", jobFor(document, false)))?.findings;
  }

  async fixedText(document: RulesDocument): Promise<string | undefined> {
    return (await this.outcome(document, "fix", jobFor(document, true)))?.text;
  }
}

function jobFor({ text, options }: RulesDocument, appliesFixes: boolean): Job {
  return { text, options: { ...options, now: Date.now() }, appliesFixes };
}
