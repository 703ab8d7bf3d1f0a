import { parseRules, type RulesFile, splitPath } from "@rules-lint/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requests, type RulesObject, rulesFiles } from "../../../test/support/generators";
import { load } from "../../../test/support/load";
import { mutationsOf } from "../../../test/support/mutations";
import { runs } from "../../../test/support/property-runs";
import { replay } from "../../../test/support/replay";
import { wideRequests, wideRulesFiles } from "../../../test/support/wide-generators";
import { decide, diff, permissionsAt, type Request } from "../src";
import { dataAt, dataToJson } from "../src/evaluator/data";
import { Attempt } from "../src/evaluator/decide";

type Rewrite = (node: RulesObject) => RulesObject;

const isNode = (value: unknown): value is RulesObject => typeof value === "object";
const entriesOf = Object.entries<RulesObject[string]>;

function everywhere(rewrite: Rewrite, node: RulesObject): RulesObject {
  const entries = entriesOf(node).map(([key, value]) => [
    key,
    isNode(value) ? everywhere(rewrite, value) : value,
  ]);
  return rewrite(Object.fromEntries(entries));
}

const respelling =
  (respell: (rule: string) => string): Rewrite =>
  (node) =>
    Object.fromEntries(
      entriesOf(node).map(([key, value]) => [key, isNode(value) ? value : respell(String(value))]),
    );

/** None of these changes what a file means. */
const REWRITES: Record<string, Rewrite> = {
  nothing: (node) => node,
  "reverse the keys": (node) => Object.fromEntries(entriesOf(node).reverse()),
  "rename the wildcards": (node) => JSON.parse(JSON.stringify(node).replace(/\$k(\d)/g, "$$key$1")),
  "negate twice": respelling((rule) => `!(!(${rule}))`),
  "make a conditional": respelling((rule) => `(${rule}) ? true : false`),
  "repeat the rule": respelling((rule) => `(${rule}) && (${rule} || false)`),
  "respell null tests": respelling((rule) => rule.replaceAll("auth != null", "auth.uid != null")),
  "spell out the defaults": (node) => ({ ".read": false, ".write": false, ".validate": true, ...node }),
  "split a key from the wildcard": (node) => {
    const [name, child] = entriesOf(node).find(([key]) => key.startsWith("$")) ?? [];
    if (!name || "alice" in node) return node;
    return { ...node, alice: JSON.parse(JSON.stringify(child).replaceAll(name, "'alice'")) };
  },
};

/** One rule edited, or one member removed. */
function mutantsOf(file: RulesFile, rules: RulesObject): (() => string)[] {
  const removals = (node: RulesObject): RulesObject[] =>
    entriesOf(node).flatMap(([key, value]) => [
      Object.fromEntries(entriesOf(node).filter(([other]) => other !== key)),
      ...(isNode(value) ? removals(value).map((child) => ({ ...node, [key]: child })) : []),
    ]);
  return [
    ...file.rules.flatMap((rule) => mutationsOf(file, rule)),
    ...removals(rules).map((each) => () => JSON.stringify({ rules: each })),
  ];
}

/** What an allowed request does at each location that it is sure to concern. */
function* effectsOf(request: Request) {
  if (request.operation === "read") return yield [request.path, "read"];
  const { before, after, targets } = new Attempt(request);
  for (const keys of targets.map((target) => [...target, "a"])) {
    for (let depth = 0; depth <= keys.length; depth++) {
      const [was, is] = [before, after].map((data) =>
        withoutPriorities(dataToJson(dataAt(data, keys.slice(0, depth)))),
      );
      if (was !== is)
        yield [
          keys.slice(0, depth).join("/"),
          was === "null" ? "create" : is === "null" ? "delete" : "update",
        ];
    }
  }
}

function withoutPriorities(json: unknown): string {
  const plain = (_: string, value) =>
    isNode(value) && value
      ? (value[".value"] ??
        Object.fromEntries(
          entriesOf(value)
            .filter(([key]) => key !== ".priority")
            .sort(),
        ))
      : value;
  return JSON.stringify(json, plain);
}

describe.each([
  ["everyday rules", rulesFiles(), requests()],
  ["text, arithmetic, computed paths and queries", wideRulesFiles(), wideRequests()],
])("on %s", (_, files, actuals) => {
  const samples = (count: number) => fc.sample(actuals, { ...runs(1), numRuns: count });

  test("a rewrite that keeps the meaning is equivalent", () => {
    const rewrites = fc.subarray(Object.keys(REWRITES), { minLength: 1, maxLength: 3 });
    let proved = 0;
    fc.assert(
      fc.property(files, rewrites, ({ rules }, names) => {
        const rewritten = names.reduce((node, name) => everywhere(REWRITES[name], node), rules);
        const { verdict, changes } = diff(load(rules), load(rewritten));
        expect(changes.filter(({ witness }) => witness)).toEqual([]);
        // Only a split hands the solver other terms than it had, and so may leave it in doubt.
        if (!names.includes("split a key from the wildcard")) expect(verdict).toBe("equivalent");
        if (verdict === "equivalent") proved++;
      }),
      runs(40),
    );
    expect(proved / runs(40).numRuns).toBeGreaterThan(0.9);
  });

  test("for a mutation, witnesses replay and no request contradicts what was ruled out", () => {
    const singles = samples(300).filter(({ operation }) => operation !== "update");
    const seen = { witnesses: 0, differences: 0 };
    fc.assert(
      fc.property(files, fc.nat(), ({ rules }, pick) => {
        const before = load(rules);
        const mutants = mutantsOf(before, rules);
        fc.pre(mutants.length > 0);
        const after = parseRules(mutants[pick % mutants.length]());
        fc.pre(after.problems.length === 0);
        const { changes } = diff(before, after);
        for (const { direction, witness } of changes.filter((change) => change.witness)) {
          const isAllowed = direction === "wider";
          expect([...replay(before, witness), ...replay(after, witness)]).toEqual([!isAllowed, isAllowed]);
          seen.witnesses++;
        }
        const open = changes.map(
          ({ direction, undecided, operation }) => `${undecided ?? direction} ${operation}`,
        );
        for (const request of singles) {
          const [was, is] = [before, after].map((file) => decide(file, request).allowed);
          if (was === is) continue;
          expect(open, JSON.stringify(request)).toContain(
            `${is ? "wider" : "narrower"} ${request.operation}`,
          );
          seen.differences++;
        }
      }),
      runs(60),
    );
    expect(Math.min(seen.witnesses, seen.differences)).toBeGreaterThan(10);
  });

  test("no request contradicts access", () => {
    const sample = samples(60);
    let checked = 0;
    fc.assert(
      fc.property(files, ({ rules }) => {
        const file = load(rules);
        const known = new Map();
        // Where the user's id may equal an absent value, access assumes that the data fits the rules.
        const hasNullMatch = /auth[\w.]* [=!]==? (root|data)|\.val\(\) [=!]==? auth/.test(file.text);
        for (const request of sample.filter((each) => decide(file, each).allowed)) {
          for (const [path, action] of effectsOf(request)) {
            const at = splitPath(path).join("/");
            if (!known.has(at)) known.set(at, permissionsAt(file, at));
            const { verdict, audiences } = known.get(at)[action];
            const context = `${action} at /${at} by ${JSON.stringify(request)}`;
            expect(verdict, context).not.toBe("nobody");
            checked++;
            // A write below the path may owe its grant to a rule that is further down too.
            if (request.operation !== "write" || splitPath(request.path).length > splitPath(at).length)
              continue;
            expect(verdict, context).not.toBe("below");
            if (!request.auth && !hasNullMatch) expect(audiences[0]?.who, context).toBe("anyone");
          }
        }
      }),
      runs(10),
    );
    expect(checked).toBeGreaterThan(50);
  });
});
