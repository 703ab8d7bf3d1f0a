import { decide, readTests, type Request, runTests } from "@rules-lint/engine";
import { parseRules, splitPath } from "@rules-lint/language";
import fc from "fast-check";
import targaryen from "targaryen";
import TestJig from "targaryen/lib/test-cmd.js";
import { expect, test } from "vitest";
import { requests, rulesFiles } from "./support/generators";

const SEED = 20_260_101;

test("generated rules files load", () => {
  for (const rules of fc.sample(rulesFiles(), { seed: SEED, numRuns: 100 })) {
    expect(parseRules(JSON.stringify(rules)).problems).toEqual([]);
  }
});

function peerAllows(ruleset: unknown, { operation, path, auth, data, value, now }: Request): boolean {
  const database = targaryen.database(ruleset, data, now).with({ auth, now });
  const result =
    operation === "read" ? database.read(path, { now }) : database[operation](path, value, { now });
  return result.allowed;
}

/** Deleting below a string, number or boolean changes nothing, but targaryen drops that value. */
function deletesBelowLeaf({ operation, path, data, value }: Request): boolean {
  const writes = operation === "update" ? Object.entries(value) : operation === "write" ? [["", value]] : [];
  return writes.some(([relative, written]) => {
    const keys = splitPath(`${path}/${relative}`);
    const stored = targaryen.store(data);
    const isLeaf = (node) => node.$isPrimitive() && !node.$isNull();
    return (
      targaryen.store(written).$isNull() &&
      keys.some((_, depth) => isLeaf(stored.$child(keys.slice(0, depth).join("/"))))
    );
  });
}

test("the evaluator agrees with targaryen, outside the ways in which that differs from the server", () => {
  const verdicts = { allowed: 0, denied: 0 };
  const comparable = requests({ portable: true }).filter((request) => !deletesBelowLeaf(request));
  const batches = fc.array(comparable, { minLength: 1, maxLength: 40, size: "max" });
  fc.assert(
    fc.property(rulesFiles({ portable: true }), batches, (rules, batch) => {
      const file = parseRules(JSON.stringify(rules));
      const ruleset = targaryen.ruleset(rules);
      for (const request of batch) {
        const { allowed } = decide(file, request);
        expect(allowed).toBe(peerAllows(ruleset, request));
        verdicts[allowed ? "allowed" : "denied"]++;
      }
    }),
    { seed: SEED, numRuns: 300 },
  );
  // Agreement would mean little if nearly everything were denied.
  expect(verdicts.allowed).toBeGreaterThan(verdicts.denied / 8);
});

test("a targaryen tests file gives the tests, in the order and with the verdicts, that targaryen gives", () => {
  const rules = {
    rules: {
      list: { ".read": "query.orderByKey" },
      $uid: {
        ".read": "auth.uid === $uid || auth.staff === true",
        ".write": "auth.uid === $uid || (auth === null && !newData.exists())",
        ".validate": "newData.val() === data.val() && data.getPriority() === 1",
      },
    },
  };
  const file = () => ({
    root: { alice: { ".value": 7, ".priority": 1 } },
    users: { Alice: { uid: "alice" }, "A clerk": { uid: "bob", staff: true }, Nobody: null },
    tests: {
      alice: {
        cannotWrite: [{ auth: "Alice", data: 8 }, { auth: "Nobody" }, { data: 7 }],
        canWrite: [{ auth: "Alice", data: 7 }, { auth: { uid: "alice" }, data: null }, "A clerk"],
        cannotRead: ["Nobody", null, { uid: "bob" }],
        canRead: ["Alice", "A clerk"],
        canPatch: [{ auth: "Alice", data: {} }],
      },
      list: { canRead: ["Nobody"], cannotRead: null },
      "bob/deeper": { cannotRead: ["A clerk"] },
    },
  });
  const theirs = new TestJig(rules, file()).run();
  const { tests, doubts } = readTests(file(), { now: Date.now() });
  const { results } = runTests(parseRules(JSON.stringify(rules)), tests);
  expect(
    results.map(({ test: { request, expected }, allowed }) => [
      request.operation,
      request.path,
      expected,
      allowed,
    ]),
  ).toEqual(theirs.map(({ type, path, expected, allowed }) => [type, `/${path}`, expected, allowed]));
  expect(doubts.map(({ place }) => place.join("."))).toEqual([
    "tests.alice.canPatch",
    "tests.alice.canWrite.2",
  ]);
});
