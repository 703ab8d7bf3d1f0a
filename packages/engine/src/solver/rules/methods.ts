import { type Dialect, type PatternArgument, patternInText } from "@rules-lint/language";
import { encodeUrl, replaceText, textTestOf } from "../../evaluator/strings";
import { compilePattern } from "../../regex/compile";
import { FALSE, not, TRUE } from "../logic/circuit";
import { type Logic, partsOfText } from "../logic/logic";
import type { Text } from "../logic/terms";
import type { Location } from "../world/location";
import type { SymbolicQuery } from "../world/query";
import { holdsKind, holdsLeaf, type LeafKind } from "../world/slot";
import { isString, string } from "./operators";
import {
  branch,
  FAILURE,
  oneOf,
  surely,
  type Symbolic,
  type SymbolicSnapshot,
  type SymbolicValue,
  truthOf,
  truthValue,
  valueIn,
} from "./symbolic";

export interface Surroundings {
  readonly logic: Logic;
  readonly dialect: Dialect;
  /** The root of the database, as against those of paths that could not be followed. */
  readonly top: Location;
  readonly query: SymbolicQuery;
}

export function invoke(
  world: Surroundings,
  receiver: SymbolicValue,
  name: string,
  args: readonly Symbolic[],
): Symbolic {
  const { logic, query } = world;
  const [first = FAILURE] = args;
  if (isString(receiver)) return stringMethod(world, receiver.text, name, args);
  if (typeof receiver === "object" && receiver?.type === "snapshot")
    return snapshotMethod(world, receiver, name, args[0]);
  return withText(logic, first, (text) =>
    name === "encodeURL"
      ? string(logic.derive(name, [text], ([value = ""]) => encodeUrl(value)))
      : truthValue(holdsLeaf(logic, query.member("orderByChild"), { type: "string", text })),
  );
}

function withText(logic: Logic, argument: Symbolic, next: (text: Text) => Symbolic): Symbolic {
  return branch(logic, argument, (value) => (isString(value) ? next(value.text) : FAILURE));
}

function snapshotMethod(
  world: Surroundings,
  snapshot: SymbolicSnapshot,
  name: string,
  argument: Symbolic | undefined,
): Symbolic {
  const { logic } = world;
  const { database, location } = snapshot;
  const below = (path: Text): Location => location.descend(keysIn(logic, path));
  const hasChild = (path: Symbolic): Symbolic =>
    withText(logic, path, (text) => truthValue(database.at(below(text)).exists));
  switch (name) {
    case "val":
      return valueIn(database.at(location));
    case "child":
      return withText(logic, argument ?? FAILURE, (path) => surely({ ...snapshot, location: below(path) }));
    case "parent":
      return parentOf(world, snapshot);
    case "exists":
      return truthValue(database.at(location).exists);
    case "hasChild":
      return hasChild(argument ?? FAILURE);
    case "hasChildren":
      if (!argument) return truthValue(database.at(location).hasChildren);
      return branch(logic, argument, (list) => {
        const tests =
          typeof list === "object" && list?.type === "list" ? list.items.map(hasChild) : [FAILURE];
        return truthValue(
          logic.all(tests.map((test) => truthOf(logic, test))),
          logic.all(tests.map(({ defined }) => defined)),
        );
      });
    case "getPriority":
      return valueIn(database.at(location.child(logic.literal(".priority"))));
    default:
      return truthValue(
        holdsKind(logic, database.at(location), name.slice("is".length).toLowerCase() as LeafKind),
      );
  }
}

/** A computed string that is not a key may have led any number of levels down, so its parent is unknown. */
function parentOf({ logic, top }: Surroundings, snapshot: SymbolicSnapshot): Symbolic {
  const { location } = snapshot;
  const { parent, key } = location;
  if (location === top) return FAILURE;
  const isKnown = !parent || !key ? FALSE : key.type === "literal" ? TRUE : logic.isKey(key);
  if (parent && isKnown === TRUE) return surely({ ...snapshot, location: parent });
  const unknown = location.unknownParent();
  const mayExist = snapshot.database.at(unknown.child(logic.literal("parent"))).exists;
  return oneOf(
    [
      { when: isKnown, value: { ...snapshot, location: parent ?? unknown } },
      { when: not(isKnown), value: { ...snapshot, location: unknown.unknownParent() } },
    ],
    logic.or(isKnown, mayExist),
  );
}

/** Splits a path at the slashes in its literal parts. */
function keysIn(logic: Logic, path: Text): Text[] {
  const keys: Text[][] = [[]];
  for (const part of partsOfText(path)) {
    const pieces =
      part.type === "literal" ? part.value.split("/").map((piece) => logic.literal(piece)) : [part];
    pieces.forEach((piece, i) => (i === 0 ? keys.at(-1)?.push(piece) : keys.push([piece])));
  }
  return keys
    .map((pieces) => (pieces.length === 1 && pieces[0] ? pieces[0] : logic.concat(pieces)))
    .filter((key) => key !== logic.literal(""));
}

function stringMethod(
  { logic, dialect }: Surroundings,
  subject: Text,
  name: string,
  [first = FAILURE, second = FAILURE]: readonly Symbolic[],
): Symbolic {
  const test = textTestOf(name);
  if (test) return withText(logic, first, (part) => truthValue(logic.test(subject, test, part)));
  if (name === "toLowerCase" || name === "toUpperCase")
    return string(logic.derive(name, [subject], ([value = ""]) => value[name]()));
  if (name === "replace") {
    const compute = ([text = "", part = "", by = ""]: readonly string[]): string =>
      replaceText(text, part, by, dialect);
    return withText(logic, first, (part) =>
      withText(logic, second, (by) => string(logic.derive(name, [subject, part, by], compute))),
    );
  }
  const matching = (pattern: PatternArgument): Symbolic => {
    const language = compilePattern(pattern, dialect);
    return language ? truthValue(logic.matches(subject, language)) : truthValue(logic.bit(), logic.bit());
  };
  return branch(logic, first, (value) => {
    if (!isString(value))
      return typeof value === "object" && value?.type === "pattern" ? matching(value) : FAILURE;
    return value.text.type === "literal"
      ? matching(patternInText(value.text.value))
      : truthValue(logic.bit(), logic.bit());
  });
}
