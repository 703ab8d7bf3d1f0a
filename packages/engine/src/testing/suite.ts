import type { Data } from "../evaluator/data";
import type { Request } from "../request";
import type { JsonPath } from "../simulation/input";

export interface TestCase {
  readonly name?: string;
  /** Where it stands in the tests file. */
  readonly place: JsonPath;
  readonly request: Request;
  /** What is stored before the request. Many tests can share one. */
  readonly database: Data;
  /** Whether the request should be allowed. */
  readonly expected: boolean;
}

/** A part of a tests file that can be run, but is unlikely to test what its author meant. */
export interface Doubt {
  readonly message: string;
  readonly place: JsonPath;
}

export interface Suite {
  readonly tests: readonly TestCase[];
  readonly doubts: readonly Doubt[];
}
