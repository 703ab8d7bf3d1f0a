import type { RulesDocument } from "./document";

/**
 * Runs one job at a time, and each only once for a version of a document. A job whose document has changed
 * before its turn is never run, and one that is overtaken while it runs gives nothing.
 */
export class Queue<Job, Outcome> {
  private readonly outcomes = new WeakMap<RulesDocument, Map<string, Promise<Outcome | undefined>>>();
  private idle: Promise<void> = Promise.resolve();

  constructor(
    private readonly run: (job: Job) => Promise<Outcome>,
    private readonly isCurrent: (document: RulesDocument) => boolean,
  ) {}

  /** Jobs of one name for one document are the same job. */
  protected async outcome(document: RulesDocument, name: string, job: Job): Promise<Outcome | undefined> {
    const known = this.outcomes.get(document) ?? new Map<string, Promise<Outcome | undefined>>();
    const pending = known.get(name) ?? this.enqueue(document, job);
    this.outcomes.set(document, known.set(name, pending));
    const outcome = await pending;
    return this.isCurrent(document) ? outcome : undefined;
  }

  private enqueue(document: RulesDocument, job: Job): Promise<Outcome | undefined> {
    const outcome = this.idle.then(() => (this.isCurrent(document) ? this.run(job) : undefined));
    // Whoever asked hears of a failure. The next job runs either way.
    const carryOn = (): void => undefined;
    this.idle = outcome.then(carryOn, carryOn);
    return outcome;
  }
}
