import { Solver } from "@rules-lint/engine";
import { parseRules } from "@rules-lint/language";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/property-runs";
import { checkNamed, lint } from "../src";
import { smallestConflict } from "../src/model/conflict";
import { Requests } from "../src/model/requests";
import { isSlipFor } from "../src/model/slips";

const OWNER = "auth !== null && auth.uid === $uid";
const matching = (pattern: string) => ({ a: { ".validate": `newData.val().matches(${pattern})` } });

test.each([
  ["time-limited-rule", "warning", { ".read": "auth !== null && now < 4000000000000" }],
  ["time-limited-rule", "info", { poll: { ".read": "auth !== null && now < 4000000000000" } }],
  ["timestamp-unit", "warning", { a: { ".read": "auth.token.iat / 1000 > now - 60000" } }],
  ["regex-pitfall", "warning", matching("/^cat|dog/")],
  ["regex-pitfall", "info", matching("/^cat|dog$/")],
  ["constant-condition", "info", { $uid: { ".read": `$uid !== null && ${OWNER}` } }],
  ["constant-condition", "info", { a: { ".read": "false && auth !== null" } }],
  ["impossible-write", "warning", { $uid: { ".write": OWNER, ".validate": false } }],
  ["unknown-auth-property", "info", { $uid: { ".read": "auth.uid === $uid || auth.id === $uid" } }],
  ["error-hides-alternative", "info", { $id: { ".write": "data.hasChild(auth.uid) || !data.exists()" } }],
  [
    "unknown-path",
    "info",
    { ".read": "root.child('admins').hasChild(auth.uid)", $other: { ".validate": false } },
  ],
  [
    "unknown-path",
    "warning",
    { ".read": "root.child('guests').hasChild(auth.uid)", $other: { ".validate": false } },
  ],
])("%s is of severity %s on %j", (id, severity, rules) => {
  const findings = lint(JSON.stringify({ rules }), { strict: true }).filter(({ check }) => check === id);
  expect(findings.map((finding) => finding.severity)).toEqual([severity]);
});

test.each([
  "wildcard-number-comparison",
  "constant-condition",
  "error-hides-alternative",
  "object-comparison",
  "impossible-write",
  "unknown-path",
  "signed-out-only",
  "time-limited-rule",
])("%s asks the solver nothing about plain owner rules", (id) => {
  const read = "auth !== null && (data.child('by').val() === auth.uid || root.child('open').exists())";
  const file = parseRules(JSON.stringify({ rules: { notes: { $uid: { ".read": read, ".write": OWNER } } } }));
  const solver = new Solver(file);
  const reports = checkNamed(id)?.run({ file, options: {}, solver, requests: new Requests(solver) });
  expect([reports && [...reports], solver.tally.asked]).toEqual([[], 0]);
});

test("the smallest conflict is exactly the items at fault", () => {
  const items = Array.from({ length: 40 }, (_, i) => i);
  fc.assert(
    fc.property(fc.subarray(items, { minLength: 1 }), (culprits) => {
      expect(smallestConflict(items, (some) => culprits.every((item) => some.includes(item)))).toEqual(
        culprits,
      );
    }),
    runs(100),
  );
});

test.each([
  ["ownr", "owner", true],
  ["onwer", "owner", true],
  ["ownar", "owner", true],
  ["rol", "role", true],
  ["owner_id", "ownerId", true],
  ["item", "items", false],
  ["date", "data", false],
  ["lock", "clock", false],
  ["state", "stage", false],
  ["seat1", "seat2", false],
])("%s as a slip for %s: %s", (key, name, isSlip) => {
  expect(isSlipFor(key, name)).toBe(isSlip);
});
