import {
  childFor,
  type Expression,
  isCallOf,
  parseRules,
  partsOf,
  type Rule,
  type RuleNode,
  type RulesFile,
  textOf,
} from "@rules-lint/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requests, rulesFiles } from "../../../test/support/generators";
import { runs } from "../../../test/support/property-runs";
import { replay } from "../../../test/support/replay";
import {
  denseRulesFiles,
  leafRequests,
  wideRequests,
  wideRulesFiles,
} from "../../../test/support/wide-generators";
import {
  allOf,
  type Claim,
  findsData,
  leavesData,
  nodesAlong,
  noneOf,
  type Place,
  type Request,
  Solver,
  type SymbolicRequest,
} from "../src";
import { dataToJson } from "../src/evaluator/data";
import { Attempt } from "../src/evaluator/decide";

const KINDS = ["null", "boolean", "number", "string", "children"] as const;

const VALUE_METHODS = ["child", "parent", "val", "getPriority", "toLowerCase", "toUpperCase", "replace"];

type Named = [name: string, claim: Claim];

/** The place that stands for a path: its named keys, and wildcards for the rest. */
function placeFor(root: RuleNode | undefined, keys: readonly string[]): Place {
  let node = root;
  return keys.map((key, i) => {
    const step = node?.children.has(key)
      ? { key }
      : { key: `$${i}`, except: [...(node?.children.keys() ?? [])] };
    node = node && childFor(node, key);
    return step;
  });
}

function isTest(part: Expression): boolean {
  if (part.type === "binary" || part.type === "unary") return !"+-*/%".includes(part.operator);
  if (part.type === "call") return !isCallOf(part, ...VALUE_METHODS);
  return part.type === "logical" || part.type === "conditional";
}

function claimsAbout(request: SymbolicRequest, rule: Rule): Named[] {
  const parts = rule.expression ? partsOf(rule.expression) : [];
  const callees = new Set(parts.map((part) => part.type === "call" && part.left));
  const claims = parts
    .filter((part) => !callees.has(part) && !["array", "regex", "literal", "variable"].includes(part.type))
    .flatMap((part): Named[] => {
      const name = textOf(rule.source, part);
      return [
        [`${name} is reached`, request.reaches(rule, part)],
        [`${name} fails`, request.fails(rule, part)],
        ...(isTest(part)
          ? [true, false].map((truth): Named => [`${name} is ${truth}`, request.gives(rule, part, truth)])
          : KINDS.map((kind): Named => [`${name} is of kind ${kind}`, request.givesKind(rule, part, kind)])),
      ];
    });
  return [["passes", request.passes(rule)] as Named, ...claims].map(([name, claim]) => [
    `${rule.path}: ${name}`,
    claim,
  ]);
}

/** All that the evaluator finds for an actual request, as claims about the symbolic one that covers it. */
function observe(solver: Solver, actual: Request, after?: SymbolicRequest) {
  const { file } = solver;
  const attempt = new Attempt(actual);
  const [target] = attempt.targets;
  const isInUpdate = actual.operation === "update";
  // The place goes on below the target, to take in rules that the write's value meets.
  const keys = [...target, "a"];
  const request = solver.request({
    operation: actual.operation === "read" ? "read" : "write",
    place: placeFor(file.root, keys),
    depth: target.length,
    user: solver.user(actual.auth ? "anyone" : "signedOut", after ? "second" : ""),
    label: after ? "second" : "",
    isInUpdate,
    after,
  });
  const { allowed } = attempt.decide(file);
  const claims: Named[] = [
    ["finds data", findsData(request)],
    ["leaves data", leavesData(request)],
    ["is signed in", request.signedIn],
    // An update may be denied for the sake of its other path.
    ...(isInUpdate && !allowed ? [] : [["is allowed", request.allowed(file)] as Named]),
    ...nodesAlong(file.root, request.plan.place)
      .flatMap((node) => (actual.operation === "read" ? [node.read] : [node.write, node.validate]))
      .flatMap((rule) => (rule ? claimsAbout(request, rule) : [])),
  ];
  const facts = claims.map(([name, claim]): Named =>
    claim.holds({ attempt: () => attempt, keys: () => keys })
      ? [name, claim]
      : [`not (${name})`, noneOf(claim)],
  );
  return { request, facts, allowed, dataAfter: dataToJson(attempt.after) };
}

const together = (facts: readonly Named[]) => allOf(...facts.map(([, claim]) => claim));

/** A failure names only the facts that the false proof needs. */
function expectNoProofAgainst(solver: Solver, steps: SymbolicRequest[], facts: Named[]): void {
  const refutes = (some: Named[]) => solver.refutes({ steps, claim: together(some) });
  if (!refutes(facts)) return;
  let needed = facts;
  for (const fact of facts) {
    const fewer = needed.filter((other) => other !== fact);
    if (refutes(fewer)) needed = fewer;
  }
  expect.fail(`The solver refutes what happened:\n${needed.map(([name]) => name).join("\n")}`);
}

function load(rules: object): RulesFile {
  const file = parseRules(JSON.stringify(rules));
  expect(file.problems.map(({ message }) => message)).toEqual([]);
  return file;
}

describe.each([
  ["everyday rules", rulesFiles(), requests()],
  ["text, arithmetic, computed paths and queries", wideRulesFiles(), wideRequests()],
  ["many tests of few values", denseRulesFiles(), leafRequests()],
])("on %s", (_, files, actuals) => {
  test("the solver never refutes what the evaluator finds for a request", () => {
    fc.assert(
      fc.property(files, fc.array(actuals, { minLength: 1, maxLength: 6 }), (rules, sample) => {
        // One solver takes them all, as in a lint, so that what it remembers is tested too.
        const solver = new Solver(load(rules));
        for (const actual of sample) {
          const { request, facts } = observe(solver, actual);
          expectNoProofAgainst(solver, [request], facts);
        }
      }),
      runs(20),
    );
  });

  test("nor for a request that follows a write", () => {
    const writes = actuals.filter(({ operation }) => operation === "write");
    const singles = actuals.filter(({ operation }) => operation !== "update");
    fc.assert(
      fc.property(files, writes, singles, (rules, write, next) => {
        const solver = new Solver(load(rules));
        const first = observe(solver, write);
        const second = observe(solver, { ...next, data: first.dataAfter }, first.request);
        expectNoProofAgainst(solver, [first.request, second.request], [...first.facts, ...second.facts]);
      }),
      runs(20),
    );
  });

  test("a witness replays, with the verdict that was asked for", () => {
    const singles = actuals.filter(({ operation }) => operation !== "update");
    let witnesses = 0;
    fc.assert(
      fc.property(files, singles, (rules, actual) => {
        const solver = new Solver(load(rules));
        const { request, facts, allowed } = observe(solver, actual);
        const claim = together(facts.filter(([name]) => /passes|allowed/.test(name)));
        const { verdict, witness } = solver.ask({ steps: [request], claim });
        expect(verdict).not.toBe("no");
        if (!witness) return;
        witnesses++;
        expect(witness.steps.map((step) => step.allowed)).toEqual([allowed]);
        // As a user gets it: through JSON, which has no NaN, Infinity or undefined.
        expect(replay(solver.file, JSON.parse(JSON.stringify(witness)))).toEqual([allowed]);
      }),
      runs(30),
    );
    // A solver that always said "unknown" would pass all the rest.
    expect(witnesses / runs(30).numRuns).toBeGreaterThan(0.6);
  });
});
