import { setTimeout as sleep } from "node:timers/promises";

/** Far longer than any step needs, so that a busy machine never fails a test. */
export const PATIENCE_MS = 120_000;

/** Repeats an attempt until it no longer throws. An editor answers when it is ready, not when it is asked. */
export async function eventually(attempt, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(200);
    }
  }
}
