import {
  Input,
  MalformedInput,
  readRequest,
  type RequestInput,
  simulate as simulateAttempt,
  type Simulation,
} from "@rules-lint/engine";
import { type DialectName, parseRules } from "@rules-lint/language";
import { DIALECT_NAMES } from "@rules-lint/workspace";
import { refusalOf } from "../refusal";
import { expectObject, expectOneOf, expectRulesText } from "./arguments";

export interface SimulateOptions {
  /** Firebase by default. */
  readonly dialect?: DialectName;
}

/**
 * Judges one request as the server would, and says why. It reads no file and no configuration.
 * A malformed request throws a `TypeError`, and rules that the server would refuse a `SyntaxError`.
 */
export function simulate(text: string, request: RequestInput, options: SimulateOptions = {}): Simulation {
  const rules = expectRulesText(text, "simulate: text");
  const dialect = expectObject(options, ["dialect"], "simulate: options").get("dialect");
  if (dialect !== undefined) expectOneOf(dialect, DIALECT_NAMES, "simulate: options.dialect");
  const file = parseRules(rules, options.dialect);
  const refusal = refusalOf(file, "simulate: text");
  if (refusal) throw new SyntaxError(refusal);
  try {
    return simulateAttempt(file, readRequest(new Input(request, "The request"), { now: Date.now() }));
  } catch (error) {
    if (!(error instanceof MalformedInput)) throw error;
    const place = ["request", ...error.place.slice(0, 8)].join(".");
    throw new TypeError(`simulate: ${place}: ${error.message}`, { cause: error });
  }
}
