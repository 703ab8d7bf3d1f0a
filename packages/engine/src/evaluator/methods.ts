import {
  type Call,
  type Dialect,
  type PatternArgument,
  patternInText,
  splitPath,
} from "@rules-lint/language";
import { compilePattern } from "../regex/compile";
import { matches } from "../regex/language";
import { childOf, childrenOf } from "./data";
import type { Environment } from "./expression";
import { encodeUrl, LONGEST_TEXT, passesTextTest, replaceText, textTestOf } from "./strings";
import { describeKind, Failure, isStructured, type Outcome, type Snapshot, type Value } from "./values";

/** Going through text is much quicker than running a part of a rule. */
const CHARACTERS_PER_STEP = 4;

export interface Invocation {
  readonly call: Call;
  readonly receiver: Value;
  readonly name: string;
  readonly args: readonly Value[];
}

export function invoke(
  invocation: Invocation,
  { dialect, query, effort }: Pick<Environment, "dialect" | "query" | "effort">,
): Outcome {
  const { call, receiver, name, args } = invocation;
  const flat = args.flatMap((arg) => (isStructured(arg) && arg.type === "list" ? arg.items : [arg]));
  const pattern = name === "matches" ? patternIn(args[0] ?? null) : undefined;
  const texts = flat.filter((arg) => typeof arg === "string");
  if (!pattern && texts.length < flat.length) {
    const wrong = flat.find((arg) => typeof arg !== "string") ?? null;
    return new Failure(call, `${name}() needs a string, but is given ${describeKind(wrong)}`);
  }

  const [first = ""] = texts;
  if (typeof receiver === "string") {
    if (!pattern) {
      const outcome = stringMethod(invocation, receiver, texts, dialect);
      if (typeof outcome === "string") effort.spend(outcome.length / CHARACTERS_PER_STEP);
      return outcome;
    }
    const language = compilePattern(pattern, dialect);
    return language
      ? matches(language, receiver, effort.spend)
      : new Failure(call, "the pattern cannot be read");
  }
  if (isStructured(receiver) && receiver.type === "snapshot")
    return snapshotMethod(invocation, receiver, texts);
  return name === "encodeURL" ? encodeUrl(first) : query.get("orderByChild") === first;
}

export function descend(snapshot: Snapshot, keys: readonly string[]): Snapshot {
  return keys.reduce(
    (parent, key): Snapshot => ({ type: "snapshot", parent, key, data: childOf(parent.data, key) }),
    snapshot,
  );
}

function snapshotMethod(
  { call, name, args }: Invocation,
  snapshot: Snapshot,
  paths: readonly string[],
): Outcome {
  const { data } = snapshot;
  const at = (path = ""): Snapshot => descend(snapshot, splitPath(path));
  switch (name) {
    case "val":
      return typeof data?.value === "object" ? { type: "children" } : (data?.value ?? null);
    case "child":
      return at(paths[0]);
    case "parent":
      return snapshot.parent ?? new Failure(call, "the root has no parent");
    case "exists":
      return data !== undefined;
    case "hasChild":
    case "hasChildren":
      return args.length === 0
        ? childrenOf(data).size > 0
        : paths.every((path) => at(path).data !== undefined);
    case "getPriority":
      return data?.priority ?? null;
    default:
      // isString, isNumber and isBoolean
      return typeof data?.value === name.slice("is".length).toLowerCase();
  }
}

function stringMethod(
  { call, name }: Invocation,
  text: string,
  [first = "", second = ""]: readonly string[],
  dialect: Dialect,
): Outcome {
  const test = textTestOf(name);
  if (test) return passesTextTest(test, text, first);
  if (name === "length") return text.length;
  if (name !== "replace") return name === "toLowerCase" ? text.toLowerCase() : text.toUpperCase();
  const isTooLong = second.length > first.length && text.split(first).length * second.length > LONGEST_TEXT;
  return isTooLong ? new Failure(call, "the result is too long") : replaceText(text, first, second, dialect);
}

function patternIn(value: Value): PatternArgument | undefined {
  if (typeof value === "string") return patternInText(value);
  return isStructured(value) && value.type === "pattern" ? value : undefined;
}
