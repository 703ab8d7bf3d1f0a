import { type Builtin, tableOf } from "../types/builtins";
import { Kind, PRIMITIVE } from "../types/type";
import {
  CLAIMS,
  LENGTH,
  method,
  property,
  SNAPSHOT_MEMBERS,
  STRING_MEMBERS,
  text,
  VARIABLES,
} from "./common";
import type { Dialect } from "./dialect";

const UNSET_LIMIT = "Without a limit it is null, and ordering null against a number fails the whole rule.";

function undocumented(builtin: Builtin): Builtin {
  return { ...builtin, isUndocumented: true };
}

export const firebase: Dialect = {
  name: "firebase",
  title: "Firebase",
  variables: tableOf(
    ...VARIABLES,
    property("query", Kind.query, "The ordering, bounds and limit of the read."),
    undocumented(property("OrderByKey", Kind.ordering, "The ordering by key.")),
    undocumented(property("OrderByValue", Kind.ordering, "The ordering by value.")),
    undocumented(property("OrderByPriority", Kind.ordering, "The ordering by priority.")),
    undocumented(property("http", Kind.http, "Helpers for URLs.")),
  ),
  members: {
    snapshot: tableOf(...SNAPSHOT_MEMBERS),
    string: tableOf(
      LENGTH,
      ...STRING_MEMBERS,
      method("beginsWith", [text("prefix")], Kind.boolean, "Whether the string starts with this text."),
      method(
        "replace",
        [text("part"), text("replacement")],
        Kind.string,
        "The string with every occurrence of a text replaced.",
      ),
      method(
        "matches",
        [{ name: "pattern", kinds: Kind.regex }],
        Kind.boolean,
        "Whether the string matches a regular expression literal.",
        "Not JavaScript's patterns: no lookaheads, (?:, \\b or lazy repeats.",
      ),
    ),
    query: tableOf(
      property(
        "orderByChild",
        Kind.ordering,
        "The child path that the read is ordered by, or null.",
        "It can be compared only with null or a string literal.",
      ),
      property("orderByKey", Kind.boolean, "Whether the read is ordered by key."),
      property("orderByValue", Kind.boolean, "Whether the read is ordered by value."),
      property("orderByPriority", Kind.boolean, "Whether the read is ordered by priority."),
      property("startAt", PRIMITIVE, "The lower bound of the read, or null."),
      property("endAt", PRIMITIVE, "The upper bound of the read, or null."),
      property("equalTo", PRIMITIVE, "The one value that the read asks for, or null."),
      property(
        "limitToFirst",
        Kind.number | Kind.null,
        "How many children the read takes from the start, or null.",
        UNSET_LIMIT,
      ),
      property(
        "limitToLast",
        Kind.number | Kind.null,
        "How many children the read takes from the end, or null.",
        UNSET_LIMIT,
      ),
      undocumented(property("orderBy", Kind.ordering, "The ordering of the read.")),
      undocumented(property("endBefore", PRIMITIVE, "The exclusive upper bound of the read, or null.")),
      // Whether the server has this one is unknown, and what is unknown is never an error.
      undocumented(property("startAfter", PRIMITIVE, "The exclusive lower bound of the read, or null.")),
      undocumented(
        method("isOrderByChild", [text("path")], Kind.boolean, "Whether the read is ordered by this child."),
      ),
    ),
    http: tableOf(
      undocumented(method("encodeURL", [text("text")], Kind.string, "The text, percent-encoded.")),
    ),
  },
  claims: [
    ...CLAIMS,
    {
      path: "provider",
      type: "string",
      help: "How the user signed in, without any .com.",
      values: ["password", "anonymous", "phone", "custom", "google", "facebook", "github", "twitter"],
    },
    { path: "token.sub", type: "string", help: "The user's id, the same as auth.uid." },
    { path: "token.user_id", type: "string", help: "The user's id, the same as auth.uid." },
    { path: "token.iss", type: "string", help: "Who issued the token." },
    { path: "token.aud", type: "string", help: "The project that the token is for." },
    { path: "token.iat", type: "number", help: "When the token was issued, in seconds." },
    { path: "token.exp", type: "number", help: "When the token expires, in seconds." },
    { path: "token.auth_time", type: "number", help: "When the user signed in, in seconds." },
    { path: "token.firebase", type: "object", help: "How the user signed in." },
    { path: "token.firebase.identities", type: "object", help: "The user's ids, listed by provider." },
    { path: "token.firebase.tenant", type: "string", help: "The tenant that the account belongs to." },
    {
      path: "token.firebase.sign_in_provider",
      type: "string",
      help: "The provider that issued this token.",
      values: [
        "password",
        "anonymous",
        "phone",
        "custom",
        "google.com",
        "facebook.com",
        "github.com",
        "twitter.com",
      ],
    },
  ],
  allowsLineContinuation: false,
  allowsSiblingWildcards: false,
  calculatesWithStrings: false,
  replacesEveryOccurrence: true,
  hasAutomatonPatterns: true,
};
