import { type Finding, fix, lint, type LintOptions } from "@rules-lint/linter";
import type { RulesDocument } from "./document";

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

export function perform({ text, options, appliesFixes }: Job): Outcome {
  return appliesFixes ? fix(text, options) : { text, findings: lint(text, options) };
}

/**
 * Runs one job at a time, and each only once for a version of a document. A job whose document has changed
 * before its turn is never run, and one that is overtaken while it runs gives nothing.
 */
export class Lints {
  private readonly linted = new WeakMap<RulesDocument, Promise<Outcome | undefined>>();
  private readonly fixed = new WeakMap<RulesDocument, Promise<Outcome | undefined>>();
  private idle: Promise<void> = Promise.resolve();

  constructor(
    private readonly run: (job: Job) => Promise<Outcome>,
    private readonly isCurrent: (document: RulesDocument) => boolean,
  ) {}

  async findings(document: RulesDocument): Promise<readonly Finding[] | undefined> {
    return (await this.outcome(document, false))?.findings;
  }

  async fixedText(document: RulesDocument): Promise<string | undefined> {
    return (await this.outcome(document, true))?.text;
  }

  private async outcome(document: RulesDocument, appliesFixes: boolean): Promise<Outcome | undefined> {
    const known = appliesFixes ? this.fixed : this.linted;
    const pending = known.get(document) ?? this.enqueue(document, appliesFixes);
    known.set(document, pending);
    const outcome = await pending;
    return this.isCurrent(document) ? outcome : undefined;
  }

  private enqueue(document: RulesDocument, appliesFixes: boolean): Promise<Outcome | undefined> {
    const job = { text: document.text, options: { ...document.options, now: Date.now() }, appliesFixes };
    const outcome = this.idle.then(() => (this.isCurrent(document) ? this.run(job) : undefined));
    // Whoever asked hears of a failure. The next job runs either way.
    const carryOn = (): void => undefined;
    this.idle = outcome.then(carryOn, carryOn);
    return outcome;
  }
}
