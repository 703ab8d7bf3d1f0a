import { RequestError } from "../request";

/** A few seconds. Only a huge value under a huge rule or pattern comes near it. */
const MOST_STEPS = 20_000_000;

/** Counts the work on one request: parts of rules, states of patterns, and text made. */
export class Effort {
  private left = MOST_STEPS;

  readonly spend = (steps: number): void => {
    this.left -= steps;
    if (this.left < 0)
      throw new RequestError(
        `Judging this request takes more than ${MOST_STEPS} steps, which is past rules-lint's limit. Try it with less data.`,
      );
  };
}
