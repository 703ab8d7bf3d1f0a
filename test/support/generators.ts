import { type Json, type JsonRecord, type Query, type Request, WITNESS_TIME } from "@rules-lint/engine";
import fc, { type Arbitrary } from "fast-check";

// Rules, data and requests all draw on these few words, so that they often meet and requests often pass.
const USERS = ["alice", "bob"];
const FIELDS = ["a", "b"];
const KEYS = [...FIELDS, ...USERS];
const NUMBERS = [0, 1, 2];
/** Levels of keys below the root. */
const DEPTH = 3;

export interface GeneratorOptions {
  /** Leave out what targaryen evaluates differently from the live server. */
  portable?: boolean;
}

export interface RuleScope extends GeneratorOptions {
  kind: "read" | "write" | "validate";
  wildcards: readonly string[];
}

/** An object of a rules file: rules by their dot-keys, and children. */
export interface RulesObject {
  [key: string]: string | boolean | RulesObject;
}

const oneOf = fc.constantFrom;
export const quoted = (words: readonly string[]) => oneOf(...words.map((word) => `'${word}'`));

export function weighted<T>(...choices: [weight: number, arbitrary: Arbitrary<T>][]): Arbitrary<T> {
  return fc.oneof(...choices.flatMap(([weight, arbitrary]) => (weight > 0 ? [{ weight, arbitrary }] : [])));
}

/** A template literal whose holes are generated. */
export function text(strings: TemplateStringsArray, ...holes: Arbitrary<string>[]): Arbitrary<string> {
  return fc.tuple(...holes).map((parts) => String.raw({ raw: strings }, ...parts));
}

/** The text of a well-typed rule. It may still fail at run time, as `child(auth.uid)` does signed out. */
function expressions({ kind, wildcards, portable = false }: RuleScope): Arbitrary<string> {
  const serverOnly = portable ? 0 : 1;
  const name = oneOf("auth.uid", ...wildcards);
  const key = weighted([3, quoted(FIELDS)], [1, quoted(USERS)], [3, name]);
  const here = kind === "read" ? oneOf("data") : oneOf("newData", "data");
  const snapshot = weighted(
    [5, here],
    [5, text`${here}.child(${key})`],
    [1, text`${here}.parent()`],
    [1, text`${here}.parent().child(${key})`],
    [2, text`root.child(${key})`],
    [1, text`root.child(${key}).child(${key})`],
    [1, text`root.child('${oneOf(...FIELDS)}/' + ${name})`],
  );
  const stored = text`${snapshot}.val()`;
  const string = weighted([4, key], [2, stored], [1, text`(${name} + '')`]);
  const small = oneOf(...NUMBERS.map(String));
  const number = weighted(
    [5, small],
    [5, stored],
    [1, oneOf("now")],
    [1, text`(${stored} ${oneOf("+", "-", "*", "%")} ${oneOf("1", "2")})`],
    [serverOnly, text`${fc.oneof(stored, name)}.length`],
  );
  const value = weighted([3, string], [1, number], [2, oneOf("null", "true", "false")]);
  const equality = oneOf("===", "!==", "==", "!=");
  // targaryen's endsWith() looks only at the first occurrence.
  const textTest = oneOf("contains", "beginsWith", ...(portable ? [] : ["endsWith"]));
  const atom = weighted(
    [2, oneOf("auth != null", "auth == null", "true", "false")],
    [3, text`auth.uid ${equality} ${weighted([2, oneOf("'alice'", ...wildcards)], [1, stored])}`],
    [1, text`auth.token.admin ${equality} true`],
    [3, text`${oneOf("", "!")}${snapshot}.exists()`],
    [2, text`${snapshot}.${oneOf("isString", "isNumber", "isBoolean", "hasChildren")}()`],
    [1, text`${snapshot}.hasChild(${key})`],
    [1, text`${snapshot}.hasChildren([${oneOf("'a'", "'b'", "'a', 'b'")}])`],
    [4, text`${stored} ${equality} ${value}`],
    // targaryen orders two nulls or two booleans, where the server fails.
    [2, text`${number} ${oneOf("<", "<=", ">", ">=")} ${portable ? small : number}`],
    [1, text`${string}.${textTest}(${quoted(["a", "b", "ice"])})`],
    [1, text`${string}.matches(${oneOf("/^a/", "/b$/", "/^[ab]+$/", "/^(alice|bob)$/")})`],
    [
      kind === "read" ? serverOnly : 0,
      oneOf(
        "query.orderByChild === 'a'",
        "query.equalTo === auth.uid",
        "query.limitToFirst <= 1",
        "query.orderByKey",
      ),
    ],
  );
  const combined = (part: Arbitrary<string>) =>
    weighted(
      [6, atom],
      [3, text`(${part} && ${part})`],
      [3, text`(${part} || ${part})`],
      [1, text`!(${part})`],
      [1, text`(${part} ? ${part} : ${part})`],
    );
  return combined(combined(atom));
}

/** Rules files that load. `JSON.stringify` gives their text. */
export function rulesFiles(options: GeneratorOptions = {}): Arbitrary<{ rules: RulesObject }> {
  function node(depth: number, wildcards: readonly string[]): Arbitrary<RulesObject> {
    const rule = (kind: RuleScope["kind"]) =>
      weighted<string | boolean>([5, expressions({ ...options, kind, wildcards })], [1, fc.boolean()]);
    const sometimes = <T>(present: number, absent: number, arbitrary: Arbitrary<T>) =>
      weighted<T | undefined>([absent, fc.constant(undefined)], [present, arbitrary]);
    const wildcard = `$k${depth + 1}`;
    const named = depth < DEPTH && sometimes(1, depth + 1, node(depth + 1, wildcards));
    const members: Record<string, Arbitrary<RulesObject[string] | undefined>> = {
      ".read": sometimes(1, depth === 0 ? 3 : 1, rule("read")),
      ".write": sometimes(1, depth === 0 ? 3 : 1, rule("write")),
      ".validate": sometimes(1, depth === 0 ? 8 : 2, rule("validate")),
      ...(named && {
        ...Object.fromEntries(FIELDS.map((field) => [field, named])),
        [wildcard]: sometimes(2, depth + 1, node(depth + 1, [...wildcards, wildcard])),
      }),
    };
    return fc.record(members).map((record) => JSON.parse(JSON.stringify(record)));
  }
  return node(0, []).map((rules) => ({ rules }));
}

/** What a location may hold, up to this many levels deep. */
function values(depth = DEPTH): Arbitrary<Json> {
  const leaf = oneOf<Json>(null, true, false, ...NUMBERS, ...KEYS);
  if (depth === 0) return leaf;
  const children = fc.dictionary(oneOf(...KEYS), values(depth - 1), {
    minKeys: 1,
    maxKeys: 3,
    noNullPrototype: true,
  });
  return weighted<Json>([2, leaf], [depth, children]);
}

const auths: Arbitrary<JsonRecord | null> = oneOf<JsonRecord | null>(
  null,
  ...USERS.map((uid) => ({ uid, token: {} })),
  { uid: "alice", token: { admin: true } },
);

const queries = oneOf<Query>(
  { orderByChild: "a" },
  { orderByChild: "a", equalTo: "alice" },
  { orderByKey: true, limitToFirst: 1 },
  { orderByValue: true, limitToFirst: 2 },
);

function paths(minLength = 0, maxLength = DEPTH): Arbitrary<string> {
  return fc.array(oneOf(...KEYS), { minLength, maxLength }).map((keys) => `/${keys.join("/")}`);
}

/** Reads, writes and deletes of one location, and updates of two. Narrow them with `operations`. */
export function requests({
  portable = false,
  operations = ["read", "write", "update"],
}: GeneratorOptions & { operations?: readonly Request["operation"][] } = {}): Arbitrary<Request> {
  const written = weighted<Json>([1, fc.constant(null)], [4, values(2)]);
  const details = {
    read: weighted<Partial<Request>>(
      [3, fc.constant({})],
      [portable ? 0 : 1, queries.map((query) => ({ query }))],
    ),
    write: written.map((value) => ({ value })),
    // Their first keys differ, since one path of an update may not lie within another.
    update: fc
      .tuple(oneOf("a", "a/b", "a/alice"), written, oneOf("b", "alice", "bob/a"), written)
      .map(([first, one, second, other]) => ({ value: { [first]: one, [second]: other } })),
  };
  const base = fc.record({ path: paths(), auth: auths, data: values(DEPTH + 1) });
  return weighted(
    ...operations.map((operation): [number, Arbitrary<Request>] => [
      operation === "update" ? 1 : 3,
      fc
        .tuple(base, details[operation])
        .map(([common, own]) => ({ operation, ...common, ...own, now: WITNESS_TIME })),
    ]),
  );
}
