import { once } from "node:events";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type Job, type Outcome, perform } from "../lints";

const ROLE = "rules-lint: lint thread";

export const isLintThread = workerData === ROLE;

export function serveLints(): void {
  parentPort?.on("message", (job: Job) => parentPort?.postMessage(perform(job)));
}

/** Lints beside the main thread, so that no request waits for the solver. It takes one job at a time. */
export class LintThread {
  private worker: Worker | undefined;

  /** If the job ends the thread, it fails, and the next job gets a new thread. */
  async run(job: Job): Promise<Outcome> {
    const worker = (this.worker ??= this.start());
    worker.postMessage(job);
    const [outcome] = (await once(worker, "message")) as [Outcome];
    return outcome;
  }

  private start(): Worker {
    // `__filename` is the CommonJS bundle that this module is in.
    const worker = new Worker(__filename, { workerData: ROLE });
    worker.on("error", () => (this.worker = undefined));
    return worker;
  }
}
