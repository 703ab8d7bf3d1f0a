import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lint, type LintOptions } from "../src";

const OWNER = "auth !== null && auth.uid === $uid";
const TEXT = { ".validate": "newData.isString() && newData.val().length < 99" };

const findingsOn = (rules: object, options?: LintOptions) =>
  lint(JSON.stringify({ rules }, null, 2), options);
const checksOn = (rules: object, options?: LintOptions) =>
  findingsOn(rules, options).map(({ check }) => check);

describe.each([
  ["null-auth-match", "public-write", { $id: { ".write": "data.child('by').val() === auth.uid" } }],
  ["null-auth-match", "public-read", { ".read": "auth.token.banned !== true" }],
  ["time-limited-rule", "public-write", { ".write": "now < 4000000000000" }],
  ["time-limited-rule", "public-read", { ".read": "now < 4000000000000" }],
  ["signed-out-only", "public-write", { ".write": "auth === null" }],
  [
    "ownership-takeover",
    "any-user-write",
    { $id: { ".write": "auth !== null && newData.child('by').val() === auth.uid" } },
  ],
  [
    "bypassed-write-check",
    "shadowed-rule",
    { $uid: { ".write": OWNER, age: { ".write": `${OWNER} && newData.isNumber()` } } },
  ],
  [
    "delete-bypasses-validate",
    "any-user-write",
    { $uid: { ".write": "auth !== null", ".validate": "auth.uid === $uid" } },
  ],
  ["wildcard-number-comparison", "constant-condition", { $n: { ".read": "auth !== null && $n === 1" } }],
  ["wildcard-number-comparison", "always-fails", { $n: { ".read": "auth !== null && $n < 1" } }],
  [
    "wildcard-number-comparison",
    "impossible-write",
    { $uid: { ".write": OWNER, ".validate": "$uid === now" } },
  ],
  ["quoted-variable", "constant-condition", { $uid: { ".read": "auth.uid === '$uid'" } }],
  ["quoted-variable", "invalid-child-path", { $id: { ".read": "root.child('open/$id').exists()" } }],
  [
    "object-comparison",
    "impossible-write",
    { $uid: { ".write": OWNER, ".validate": "newData.hasChildren() && newData.val() === data.val()" } },
  ],
  [
    "always-fails",
    "impossible-write",
    { $uid: { ".write": OWNER, ".validate": "newData.isNumber() && newData.val().length < 5" } },
  ],
])("%s displaces %s", (cause, echo, rules) => {
  test("as the only warning", () => {
    expect(checksOn(rules)).toEqual([cause]);
    expect(checksOn(rules, { strict: true })).not.toContain(echo);
  });

  test("even when it is turned off, ignored or silenced by a comment", () => {
    const commented = `// rules-lint-disable-file ${cause}\n${JSON.stringify({ rules })}`;
    const left = [
      ...checksOn(rules, { strict: true, checks: { [cause]: "off" } }),
      ...checksOn(rules, { strict: true, ignore: [{ check: cause, path: "/" }] }),
      ...lint(commented, { strict: true }).map(({ check }) => check),
    ];
    expect(left).not.toContain(cause);
    expect(left).not.toContain(echo);
  });
});

test("a finding on a grant does not displace those below it", () => {
  const rules = {
    notes: { ".write": "auth !== null", $uid: { ".write": OWNER, locked: { ".write": false } } },
  };
  expect(checksOn(rules)).toEqual(["any-user-write", "shadowed-rule", "ineffective-deny"]);
});

test("the rules that one grant shadows make one finding, with the rest as related places", () => {
  const shadowed = { ".read": "auth.token.staff === true" };
  const text = JSON.stringify(
    { rules: { ".read": "auth !== null", a: shadowed, b: shadowed, c: shadowed } },
    null,
    2,
  );
  const findings = lint(text).filter(({ check }) => check === "shadowed-rule");
  expect(findings).toHaveLength(1);
  const lines = [findings[0], ...findings[0].related].map(({ range }) => range.start.line);
  expect(lines.sort((a, b) => a - b)).toEqual([3, 5, 8, 11]);
});

test("two grants that each shadow a rule make two findings", () => {
  const list = { ".read": "auth !== null", $uid: { ".read": OWNER } };
  expect(checksOn({ a: list, b: list })).toEqual(["shadowed-rule", "shadowed-rule"]);
});

test("a public grant is reported once, not again for each open rule below it", () => {
  const rules = { wall: { ".write": true, $post: { ".write": true, ...TEXT } } };
  expect(checksOn(rules)).toEqual(["public-write"]);
});

test("a record's rule is not blamed for what the grant on its collection allows", () => {
  const post = { ".write": "auth !== null && newData.child('by').val() === auth.uid" };
  const rules = { posts: { ".write": "auth !== null", $post: post } };
  expect(checksOn(rules)).toEqual(["any-user-write", "shadowed-rule"]);
});

test("a record that anyone can delete is not also reported as taken over", () => {
  const post = (write: unknown) => ({
    posts: { $post: { ".write": write, by: { ".validate": "newData.val() === auth.uid" } } },
  });
  expect(checksOn(post(true))).toEqual(["public-write"]);
  expect(checksOn(post("newData.exists()"))).toContain("ownership-takeover");
});

test("a create-only grant is not said to allow more", () => {
  expect(findingsOn({ inbox: { ".write": "!data.exists()" } })).toMatchObject([
    { message: "Anyone, signed in or not, can create /inbox, with any content." },
  ]);
});

test("a rule that only a signed-out client's null makes wider is still shadowed", () => {
  const rules = { ".read": "auth !== null", $post: { ".read": "data.child('by').val() === auth.uid" } };
  expect(checksOn(rules)).toEqual(["shadowed-rule", "null-auth-match"]);
});

test("a message calls the root by name", () => {
  const [{ message }] = findingsOn({ ".read": "auth !== null", vault: { ".read": false } });
  expect(message).toBe("This false denies nothing: the root already lets any signed-in user read here.");
});

test.each([
  [
    "an address is looked up",
    ".read",
    "root.child('staff').child(auth.token.email.replace('.', ',')).val() !== null",
  ],
  ["the test is negated twice", ".read", "!(auth.token.email !== 'chief@example.com')"],
  ["the test is in .validate", ".validate", "auth.token.email.endsWith('@example.com')"],
])("an unverified address is one finding where %s", (_, key, test) => {
  const node = { $uid: { ".write": OWNER, [key]: test } };
  expect(checksOn({ a: node, b: node })).toEqual(["weak-email-check"]);
});

test("a chat that is open on purpose, create-only and validated, has no warning", () => {
  const text = readFileSync(
    new URL("../../../fixtures/requests/open-chat.rules.json", import.meta.url),
    "utf8",
  );
  expect(lint(text)).toEqual([]);
  expect(lint(text, { strict: true })).toContainEqual(
    expect.objectContaining({ check: "public-write", severity: "info" }),
  );
});

test("a false under an administrator's grant at the root is info", () => {
  const rules = { ".read": "auth.token.admin === true", vault: { ".read": false } };
  expect(checksOn(rules)).toEqual([]);
  expect(findingsOn(rules, { strict: true })).toMatchObject([
    { check: "ineffective-deny", severity: "info" },
  ]);
});

test("an open collection points to the grant above that opens it too", () => {
  const rules = { $room: { ".write": "auth !== null", seats: { ".write": "auth !== null", $uid: TEXT } } };
  expect(findingsOn(rules)).toMatchObject([
    { check: "any-user-write", related: [{ range: { start: { line: 4 } } }] },
  ]);
});
