import {
  Input,
  MalformedInput,
  readRequest,
  type RequestInput,
  simulate as simulateAttempt,
  type Simulation,
} from "@rules-lint/engine";
import type { DialectName } from "@rules-lint/language";
import { expectObject } from "./arguments";
import { expectWorkingRules } from "./rules";

export interface SimulateOptions {
  /** Firebase by default. */
  readonly dialect?: DialectName;
}

/**
 * Judges one request as the server would, and says why. It reads no file and no configuration.
 * A malformed request throws a `TypeError`, and rules that the server would refuse a `SyntaxError`.
 */
export function simulate(text: string, request: RequestInput, options: SimulateOptions = {}): Simulation {
  expectObject(options, ["dialect"], "simulate: options");
  const file = expectWorkingRules(text, options.dialect, "simulate");
  try {
    const input = new Input(request, "The request");
    return input.blame(() => simulateAttempt(file, readRequest(input, { now: Date.now() })));
  } catch (error) {
    if (!(error instanceof MalformedInput)) throw error;
    const place = ["request", ...error.place.slice(0, 8)].join(".");
    throw new TypeError(`simulate: ${place}: ${error.message}`, { cause: error });
  }
}
