import { locate, type Range, type Rule, type RulesFile } from "@rules-lint/language";
import { Attempt } from "../evaluator/decide";
import { Input } from "../simulation/input";
import { simulate, type Simulation } from "../simulation/simulate";
import { Tracer } from "../simulation/tracer";
import type { TestCase } from "./suite";

export interface TestResult {
  readonly test: TestCase;
  /** What the evaluator found. */
  readonly allowed: boolean;
  /** Why, if that is not what the test expects. */
  readonly failure?: Simulation;
}

export interface UnreachedRule {
  readonly rulePath: string;
  readonly range: Range;
}

export interface TestRun {
  readonly results: readonly TestResult[];
  /** The rules that ran in no test, in file order. */
  readonly unreached: readonly UnreachedRule[];
  readonly ruleCount: number;
}

/** Judges each request by itself: a write in one test never shows in the next. One that is too much work is a `MalformedInput`. */
export function runTests(file: RulesFile, tests: readonly TestCase[]): TestRun {
  const tracer = new Tracer(file);
  const reached = new Set<Rule>();
  const run = (test: TestCase): TestResult => {
    const attempt = new Attempt(test.request, test.database);
    const { allowed, trace } = attempt.decide(file);
    for (const { rule } of trace) reached.add(rule);
    return {
      test,
      allowed,
      failure: allowed === test.expected ? undefined : simulate(file, attempt, tracer),
    };
  };
  const results = tests.map((test) => new Input(test, "A test", test.place).blame(() => run(test)));
  const unreached = file.rules
    .filter((rule) => !reached.has(rule))
    .sort((a, b) => a.member.start - b.member.start)
    .map((rule) => ({ rulePath: rule.path, range: tracer.lines.rangeOf(locate(rule)) }));
  return { results, unreached, ruleCount: file.rules.length };
}
