import { expect, test } from "vitest";
import { load } from "../../../test/support/load";
import {
  access,
  ACTIONS,
  describeAudience,
  describeConditions,
  type Permission,
  permissionsAt,
} from "../src";

const OWNER = "auth.uid === $uid";
const ADMIN = "root.child('admins').hasChild(auth.uid)";

function summary({ verdict, audiences }: Permission): string {
  const each = audiences.map((audience) =>
    `${audience.isInherited ? "^" : ""}${describeAudience(audience)} ${describeConditions(audience)}`.trim(),
  );
  return each.join("; ") || verdict;
}

/** Read, create, update and delete. */
function cells(rules: object, path: string): string[] {
  const permissions = permissionsAt(load(rules), path);
  return ACTIONS.map((action) => summary(permissions[action]));
}

const entry = (rules: object) => ({ a: { $uid: rules } });
const writers = (rules: object, path = "/a/$uid") => cells(entry(rules), path).slice(1);

test.each([
  ["true", "anyone"],
  ["auth.token.banned != true", "anyone"],
  ["auth != null", "signed-in"],
  ["auth != null && !root.child('banned').hasChild(auth.uid)", "signed-in"],
  [`${OWNER} || auth != null`, "signed-in"],
  ["auth.token.email_verified == true", "signed-in if auth.token.email_verified == true"],
  ["$uid.contains(auth.uid)", "signed-in if $uid.contains(auth.uid)"],
  [
    "auth != null && query.orderByChild == 'by' && query.equalTo == auth.uid",
    "signed-in if query.orderByChild == 'by' and query.equalTo == auth.uid",
  ],
  ["now < 1900000000000", "anyone if now < 1900000000000"],
  ["!(data.child('age').val() < 18)", "anyone if /a/$uid/age >= 18"],
  [
    "data.hasChild('x') || data.parent().child('y').val() != null",
    "anyone if either /a/$uid/x exists or /a/y exists",
  ],
  [OWNER, "owner $uid"],
  [`data.child('open').val() == true || ${OWNER}`, "anyone if /a/$uid/open == true; owner $uid"],
  ["auth != null && data.child('author/id').val() == auth.uid", "owner author/id"],
  ["auth != null && root.child('teams/' + $uid + '/lead').val() == auth.uid", "owner teams/*/lead"],
  ["data.child('by').val() == auth.uid", "anyone if /a/$uid/by is absent; owner by"],
  ["data.child('to').val() == auth.token.email", "anyone if /a/$uid/to is absent; claim email"],
  [`${ADMIN} || ${OWNER}`, "owner $uid; role admins"],
  ["root.child('users/' + auth.uid + '/role').val() == 'editor'", "role editor"],
  ["root.child('users').child(auth.uid).child('level').val() >= 3", "role level>=3"],
  ["auth != null && root.child('config/boss').val() == auth.uid", "role boss"],
  [`${OWNER} && auth.token.paid === true`, "owner $uid + claim paid"],
  ["auth.token.team == $uid", "claim team=$uid"],
  ["auth.token.email.endsWith('@example.com')", "claim email=*@example.com"],
  ["auth.uid == 'ann'", "uid ann"],
  [
    `${OWNER} && (!root.hasChild('bans/' + auth.uid) || root.child('bans/' + auth.uid).val() < now)`,
    "owner $uid if either /bans/{auth.uid} is absent or /bans/{auth.uid} < now",
  ],
  ["!data.exists()", "other if /a/$uid is absent"],
  ["false", "nobody"],
  [`${OWNER} && auth == null`, "nobody"],
])("%s lets in: %s", (rule, wanted) => {
  expect(cells(entry({ ".read": rule }), "/a/$uid")[0]).toBe(wanted);
});

test("create, update and delete are told apart", () => {
  expect(writers({ ".write": `${OWNER} && !data.exists()` })).toEqual(["owner $uid", "nobody", "nobody"]);
  expect(writers({ ".write": `newData.exists() ? ${OWNER} : ${ADMIN}` })).toEqual([
    "owner $uid",
    "owner $uid",
    "role admins",
  ]);
});

test(".validate narrows all but deletes", () => {
  expect(writers({ ".write": "auth != null", ".validate": OWNER })).toEqual([
    "owner $uid",
    "owner $uid",
    "signed-in",
  ]);
  expect(writers({ ".write": true, ".validate": false })).toEqual(["nobody", "nobody", "anyone"]);
});

test("a write to one field updates an entry whose other field nobody can write", () => {
  const rules = { ".write": OWNER, ".validate": "newData.hasChild('x')", x: { ".validate": false } };
  expect(writers(rules)).toEqual(["nobody", "owner $uid", "owner $uid"]);
});

test("a missing owner lets anyone in only where .validate lets it be missing", () => {
  const write = { ".write": "data.child('by').val() == auth.uid" };
  expect(writers(write)[2]).toBe("anyone if /a/$uid/by is absent; owner by");
  expect(writers({ ...write, ".validate": "newData.hasChild('by')" })[2]).toBe("owner by");
});

test("a role counts even if only the console can store it", () => {
  const rules = {
    ".write": "root.child('a/' + auth.uid + '/admin').val() == true",
    $other: { ".validate": false },
  };
  expect(writers(rules)[2]).toBe("role admin");
});

test("every way in of one audience is listed", () => {
  const rules = {
    ".write": `${OWNER} && root.hasChild('x')`,
    b: { ".write": `${OWNER} && root.hasChild('y')` },
  };
  const [{ conditions }] = permissionsAt(load(entry(rules)), "/a/$uid/b").delete.audiences;
  expect(conditions.toSorted()).toEqual([["/x exists"], ["/y exists"]]);
});

test("what keeps strangers out is named when it is no credential", () => {
  const rules = { ".write": "newData.exists() && newData.val() == auth.token.email" };
  expect(writers(rules)[0]).toBe("other if new /a/$uid == auth.token.email");
});

test("what takes a multi-path update is neither nobody nor certain", () => {
  const rules = { ".write": `${OWNER} && newData.parent().parent().hasChild('b') && !root.hasChild('b')` };
  expect(permissionsAt(load(entry(rules)), "/a/$uid").create).toMatchObject({
    verdict: "undecided",
    audiences: [{ credentials: [{ name: "$uid" }], isCertain: false }],
  });
});

test("each audience is marked as inherited or not, and a child cannot take a grant back", () => {
  const rules = { ".read": ADMIN, ...entry({ ".read": OWNER, secret: { ".read": false } }) };
  expect(cells(rules, "/a/$uid")[0]).toBe("owner $uid; ^role admins");
  expect(cells(rules, "/a/ann/secret/beyond")[0]).toBe("^owner $uid; ^role admins");
});

test("a parent is changed from below, unless no rule there has that effect", () => {
  expect(cells(entry({ ".write": "!data.exists() && newData.exists()" }), "/a")).toEqual([
    "nobody",
    "below",
    "below",
    "nobody",
  ]);
});

test("paths that add nothing are folded, and fields that shut someone out are not", () => {
  const rules = entry({
    ".write": OWNER,
    name: { ".validate": "newData.isString()", ".write": OWNER },
    joined: { ".validate": "!data.exists()" },
    admin: { ".validate": false },
    motto: { ".validate": "root.hasChild('open')" },
    $other: { ".validate": false },
  });
  const rows = access(load(rules)).paths.map(({ path, changesAccess, folded }) => [
    path,
    changesAccess,
    folded,
  ]);
  expect(rows).toEqual([
    ["/", false, []],
    ["/a", false, []],
    ["/a/$uid", true, ["/a/$uid/name", "/a/$uid/$other"]],
    ["/a/$uid/joined", true, []],
    ["/a/$uid/admin", true, []],
    ["/a/$uid/motto", true, []],
  ]);
});

test("a path stands for the node whose rules apply to it", () => {
  const file = load({ a: { $uid: { ".read": OWNER }, open: { ".read": true } } });
  const pathsAt = (path: string) => access(file, path).paths.map((row) => `${row.path} ${summary(row.read)}`);
  expect(pathsAt("a/ann")).toEqual(["/a/$uid owner $uid"]);
  expect(pathsAt("/a/open/")).toEqual(["/a/open anyone"]);
  expect(pathsAt("/b/$id")).toEqual(["/b/$id nobody"]);
  expect(() => access(file, "/a.b")).toThrow("a.b");
});

test("past a bound, the remaining ways in are one undecided entry", () => {
  const rule = Array.from({ length: 30 }, (_, i) => `auth.uid == 'u${i}'`).join(" || ");
  const { audiences } = permissionsAt(load({ ".read": rule }), "/").read;
  expect(audiences.map(describeAudience)).toContain("other?");
  expect(audiences).toHaveLength(17);
});
