import { type Json, type JsonRecord, type Query, type Request, WITNESS_TIME } from "@rules-lint/engine";
import fc, { type Arbitrary } from "fast-check";
import { quoted, type RuleScope, type RulesObject, text, weighted } from "./generators";

// These reach the corners of the language that generators.ts leaves out: text, arithmetic, computed paths,
// priorities and queries. The values are few and awkward, so that the tests of one rule bear on each other.
const KEYS = ["a", "b", "ab", "A", "1"];
const TEXTS = [...KEYS, "", "a/b", "/a", "a.b", "aa", "11", "true", "ß", "😀"];
/** None is so large that adding to it changes nothing: the solver takes `x + 1` to be more than `x`. */
const NUMBERS = [0, 1, 2, -1, 0.5, 0.1, 11, WITNESS_TIME];
const PATTERNS = [
  "/^a/",
  "/b$/",
  "/^[ab]+$/",
  "/^a$/i",
  "/^.$/",
  "/^.{2}$/",
  "/^[0-9]*$/",
  "/[^a]/",
  "/a|b/",
];
const DEPTH = 3;

const oneOf = fc.constantFrom;

/** The text of a rule that loads. It often fails at run time. */
export function wideExpressions({ kind, wildcards }: RuleScope): Arbitrary<string> {
  const inRead = kind === "read" ? 1 : 0;
  const name = oneOf("auth.uid", ...wildcards);
  const here = inRead ? oneOf("data") : oneOf("newData", "data");
  const path = weighted(
    [6, quoted(["a", "b"])],
    [1, quoted(["a/b", "", "/a/", "a.b", ".priority"])],
    [4, name],
    [2, text`${here}.val()`],
    [1, text`'a/' + ${name}`],
    [1, text`'a/' + ${here}.val()`],
    [1, text`${name} + ${quoted(["b", "/b", ""])}`],
    [1, text`${name}.toLowerCase()`],
  );
  const snapshot = weighted(
    [10, here],
    [5, text`${here}.child(${path})`],
    [2, text`${here}.parent()`],
    [2, text`${here}.parent().child(${path})`],
    [1, text`${here}.child(${path}).parent()`],
    [2, text`root.child(${path})`],
    [1, text`root.child(${path}).child(${path})`],
  );
  const stored = weighted([12, text`${snapshot}.val()`], [1, text`${snapshot}.getPriority()`]);
  const unknown = weighted([8, stored], [1, oneOf("auth.token.a")], [inRead, oneOf("query.startAt")]);
  const plainText = weighted([3, name], [3, text`${snapshot}.val()`], [2, quoted(TEXTS)]);
  const small = oneOf(...NUMBERS.filter((each) => each < 100).map(String));
  const string = weighted(
    [10, plainText],
    [3, text`(${plainText} + ${weighted([3, plainText], [1, small])})`],
    [1, text`${plainText}.${oneOf("toLowerCase", "toUpperCase")}()`],
    [1, text`${plainText}.replace(${quoted(["a", ".", "ab"])}, ${quoted(["", "b", "aa"])})`],
  );
  const plainNumber = weighted(
    [5, small],
    [5, text`${snapshot}.val()`],
    [1, oneOf("now")],
    [2, text`${string}.length`],
  );
  const number = weighted(
    [8, plainNumber],
    [4, text`(${plainNumber} ${oneOf("+", "-", "+", "-", "*", "/", "%")} ${plainNumber})`],
    [1, text`-(${plainNumber})`],
  );
  const equality = oneOf("===", "!==");
  const ordering = oneOf("<", "<=", ">", ">=");
  const comparison = fc.oneof(equality, ordering);
  const atom = weighted(
    [1, oneOf("auth != null", "auth.token.email_verified === true", "auth.provider === 'password'")],
    [3, text`${snapshot}.${oneOf("exists", "isString", "isNumber", "isBoolean", "hasChildren")}()`],
    [1, text`${snapshot}.hasChild(${path})`],
    [1, text`${snapshot}.hasChildren([${path}, 'b'])`],
    [4, text`${unknown} ${equality} ${fc.oneof(unknown, string, number, oneOf("null", "true"))}`],
    [5, text`${number} ${comparison} ${number}`],
    [4, text`${string} ${comparison} ${string}`],
    [3, text`${string}.${oneOf("contains", "beginsWith", "endsWith")}(${string})`],
    [2, text`${string}.matches(${oneOf(...PATTERNS)})`],
    [inRead, oneOf("query.orderByKey", "query.orderByValue", "query.orderByPriority")],
    [inRead, text`query.orderByChild ${equality} ${oneOf("'a'", "'a/b'", "null")}`],
    [
      inRead,
      text`query.${oneOf("equalTo", "startAt", "endAt")} ${equality} ${fc.oneof(name, oneOf("null"))}`,
    ],
    [inRead, text`query.${oneOf("limitToFirst", "limitToLast")} ${comparison} ${small}`],
  );
  const combined = (part: Arbitrary<string>) =>
    weighted(
      [3, atom],
      [3, text`(${part} && ${part})`],
      [3, text`(${part} || ${part})`],
      [1, text`!(${part})`],
      [1, text`(${part} ? ${part} : ${part})`],
    );
  return combined(combined(atom));
}

/** Rules files with a wildcard at every level, so that every path meets rules. */
export function wideRulesFiles(): Arbitrary<{ rules: RulesObject }> {
  function node(depth: number, wildcards: readonly string[]): Arbitrary<RulesObject> {
    const sometimes = <T>(absent: number, arbitrary: Arbitrary<T>) =>
      weighted<T | undefined>([absent, fc.constant(undefined)], [1, arbitrary]);
    const rule = (kind: RuleScope["kind"]) =>
      sometimes(depth === 0 ? 4 : 1, wideExpressions({ kind, wildcards }));
    const wildcard = `$k${depth + 1}`;
    return fc
      .record({
        ".read": rule("read"),
        ".write": rule("write"),
        ".validate": rule("validate"),
        ...(depth < DEPTH - 1 && {
          a: sometimes(2, node(depth + 1, wildcards)),
          [wildcard]: node(depth + 1, [...wildcards, wildcard]),
        }),
      })
      .map((record) => JSON.parse(JSON.stringify(record)));
  }
  return node(0, []).map((rules) => ({ rules }));
}

function values(depth: number): Arbitrary<Json> {
  const leaf = weighted<Json>([1, oneOf(true, false)], [3, oneOf(...NUMBERS)], [4, oneOf(...TEXTS)]);
  const priority = oneOf<Json>(1, "a");
  const ranked = fc.record({ ".value": leaf, ".priority": priority }, { noNullPrototype: true });
  if (depth === 0) return weighted<Json>([9, leaf], [1, ranked]);
  const children = fc.dictionary(oneOf(...KEYS), values(depth - 1), {
    minKeys: 1,
    maxKeys: 5,
    noNullPrototype: true,
  });
  const rankedChildren = fc.tuple(children, priority).map(([all, rank]) => ({ ...all, ".priority": rank }));
  return weighted<Json>([8, values(0)], [4 * depth, children], [1, rankedChildren]);
}

const auths = weighted<JsonRecord | null>(
  [1, fc.constant(null)],
  [
    6,
    fc.record({
      uid: oneOf(...KEYS),
      provider: oneOf("password", "anonymous"),
      token: oneOf<Json>({}, { a: "a" }, { a: 1, email_verified: true }, { a: { b: 1 } }),
    }),
  ],
);

const queries = oneOf<Query | undefined>(
  undefined,
  { orderByChild: "a", equalTo: "a" },
  { orderByChild: "a/b", startAt: "a", endAt: "b" },
  { orderByValue: true, startAt: 1, limitToLast: 2 },
  { orderByKey: true, startAfter: "a" },
  { limitToFirst: 1 },
);

/** Reads, writes, deletes and updates of two paths. */
export function wideRequests(): Arbitrary<Request> {
  const written = weighted<Json>([1, fc.constant(null)], [5, values(1)], [1, values(2)]);
  const details = weighted<Pick<Request, "operation" | "query" | "value">>(
    [2, queries.map((query) => ({ operation: "read", query }))],
    [3, written.map((value) => ({ operation: "write", value }))],
    [1, fc.tuple(written, written).map(([a, b]) => ({ operation: "update", value: { a, "b/a": b } }))],
  );
  const path = fc
    .tuple(oneOf(0, 1, 1, 2, 2, 2, 3), fc.array(oneOf(...KEYS), { minLength: DEPTH, maxLength: DEPTH }))
    .map(([length, keys]) => `/${keys.slice(0, length).join("/")}`);
  return fc
    .tuple(fc.record({ path, auth: auths, data: values(DEPTH) }), details)
    .map(([common, own]) => ({ ...common, ...own, now: WITNESS_TIME }));
}

/** Two long rules at one wildcard. With `leafRequests`, many of their tests speak of the same few values. */
export function denseRulesFiles(): Arbitrary<{ rules: RulesObject }> {
  const rule = (kind: RuleScope["kind"]) =>
    fc
      .array(wideExpressions({ kind, wildcards: ["$k1"] }), { minLength: 1, maxLength: 8, size: "max" })
      .map((tests) => tests.join(" || "));
  return fc
    .tuple(rule("read"), rule("write"))
    .map(([read, write]) => ({ rules: { $k1: { ".read": read, ".write": write } } }));
}

/** Requests to a child of the root, where every child holds a leaf. */
export function leafRequests(): Arbitrary<Request> {
  const data = fc.record(Object.fromEntries(KEYS.map((key) => [key, values(0)])), { noNullPrototype: true });
  return fc.tuple(wideRequests(), oneOf(...KEYS), data, values(0)).map(([request, key, data, value]) => ({
    ...request,
    path: `/${key}`,
    data,
    ...(request.operation !== "read" && { operation: "write", value }),
  }));
}
