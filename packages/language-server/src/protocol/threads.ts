import { once } from "node:events";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { perform } from "../lints";
import { survey } from "../surveys";

/** Each has a thread of its own, so that a long survey holds up no diagnostics. */
const TASKS = { "rules-lint: lint": perform, "rules-lint: survey": survey };

type Role = keyof typeof TASKS;

export const isTaskThread = typeof workerData === "string" && Object.hasOwn(TASKS, workerData);

export function serveTask(): void {
  const task = TASKS[workerData as Role] as (job: unknown) => unknown;
  parentPort?.on("message", (job: unknown) => parentPort?.postMessage(task(job)));
}

/** Works beside the main thread, so that no request waits for the solver. It takes one job at a time. */
export class TaskThread<R extends Role> {
  private worker: Worker | undefined;

  constructor(private readonly role: R) {}

  /** If the job ends the thread, it fails, and the next job gets a new thread. */
  async run(job: Parameters<(typeof TASKS)[R]>[0]): Promise<ReturnType<(typeof TASKS)[R]>> {
    const worker = (this.worker ??= this.start());
    worker.postMessage(job);
    const [outcome] = (await once(worker, "message")) as [ReturnType<(typeof TASKS)[R]>];
    return outcome;
  }

  private start(): Worker {
    // `__filename` is the CommonJS bundle that this module is in.
    const worker = new Worker(__filename, { workerData: this.role });
    worker.on("error", () => (this.worker = undefined));
    return worker;
  }
}
