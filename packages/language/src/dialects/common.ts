import type { Builtin, Parameter } from "../types/builtins";
import { Kind, PRIMITIVE } from "../types/type";
import type { Claim } from "./dialect";

export function text(name: string): Parameter {
  return { name, kinds: Kind.string };
}

export function method(
  name: string,
  parameters: Parameter[],
  kinds: number,
  help: string,
  pitfall?: string,
): Builtin {
  return { name, parameters, kinds, help, pitfall };
}

export function property(name: string, kinds: number, help: string, pitfall?: string): Builtin {
  return { name, kinds, help, pitfall };
}

export const VARIABLES: readonly Builtin[] = [
  property(
    "auth",
    PRIMITIVE | Kind.claim,
    "Who is asking, or null when signed out.",
    "Signed out, every member of auth is null, and null equals a missing field.",
  ),
  property("data", Kind.snapshot, "What this node holds before the request."),
  property(
    "newData",
    Kind.snapshot,
    "What this node would hold after the write: the old and the written data, merged.",
    "Not available in .read rules.",
  ),
  property(
    "root",
    Kind.snapshot,
    "The whole database before the request.",
    "It never shows the write being judged. Reach new data with newData.parent().",
  ),
  property(
    "now",
    Kind.number,
    "The server's time, in milliseconds since 1970.",
    "Times in auth.token are in seconds.",
  ),
];

export const SNAPSHOT_MEMBERS: readonly Builtin[] = [
  method(
    "val",
    [],
    PRIMITIVE,
    "The string, number or boolean stored here, or null.",
    "The value of a node with children equals nothing, not even itself.",
  ),
  method(
    "child",
    [text("path")],
    Kind.snapshot,
    "The snapshot at a relative path.",
    "An argument that is not a string, such as a signed-out auth.uid, fails the whole rule.",
  ),
  method("parent", [], Kind.snapshot, "The snapshot one level up.", "At the root it fails the whole rule."),
  method("exists", [], Kind.boolean, "Whether anything is stored here."),
  method("hasChild", [text("path")], Kind.boolean, "Whether anything is stored at a relative path."),
  method(
    "hasChildren",
    [{ name: "keys", kinds: Kind.array, isOptional: true }],
    Kind.boolean,
    "Whether it has all the listed children, or without a list, any child.",
    "It does not forbid other children. A $other rule does.",
  ),
  method("isString", [], Kind.boolean, "Whether a string is stored here."),
  method("isNumber", [], Kind.boolean, "Whether a number is stored here."),
  method("isBoolean", [], Kind.boolean, "Whether true or false is stored here."),
  method("getPriority", [], Kind.string | Kind.number | Kind.null, "The priority of this node, or null."),
];

export const STRING_MEMBERS: readonly Builtin[] = [
  method("contains", [text("part")], Kind.boolean, "Whether the string holds this text."),
  method(
    "endsWith",
    [text("suffix")],
    Kind.boolean,
    "Whether the string ends with this text.",
    "For an e-mail domain, include the @.",
  ),
  method("toLowerCase", [], Kind.string, "The string in lower case."),
  method("toUpperCase", [], Kind.string, "The string in upper case."),
];

export const LENGTH = property(
  "length",
  Kind.number,
  "The length of the string, in UTF-16 units.",
  "It does not count children: on anything but a string it fails the whole rule.",
);

export const CLAIMS: readonly Claim[] = [
  { path: "uid", type: "string", help: "The user's id, unique across providers." },
  { path: "token", type: "object", help: "The claims of the user's ID token, custom ones included." },
  {
    path: "token.email",
    type: "string",
    help: "The account's e-mail address. Trust it only with email_verified.",
  },
  {
    path: "token.email_verified",
    type: "boolean",
    help: "Whether the user has shown that the address is theirs.",
  },
  { path: "token.name", type: "string", help: "The user's display name, which they can change." },
  { path: "token.phone_number", type: "string", help: "The account's phone number." },
];
