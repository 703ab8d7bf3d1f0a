import { tableOf } from "../types/builtins";
import { Kind } from "../types/type";
import { CLAIMS, LENGTH, method, SNAPSHOT_MEMBERS, STRING_MEMBERS, text, VARIABLES } from "./common";
import type { Dialect } from "./dialect";

/** Known only from Wilddog's documents. Where they disagree with each other, both spellings pass. */
export const wilddog: Dialect = {
  name: "wilddog",
  title: "Wilddog",
  variables: tableOf(...VARIABLES),
  members: {
    snapshot: tableOf(...SNAPSHOT_MEMBERS),
    string: tableOf(
      { ...LENGTH, parameters: [], isAlsoProperty: true },
      ...STRING_MEMBERS,
      method("startsWith", [text("prefix")], Kind.boolean, "Whether the string starts with this text."),
      method(
        "replace",
        [text("part"), text("replacement")],
        Kind.string,
        "The string with the first occurrence of a text replaced.",
      ),
      method(
        "matches",
        [{ name: "pattern", kinds: Kind.regex | Kind.string }],
        Kind.boolean,
        "Whether the string matches a regular expression.",
      ),
    ),
    query: tableOf(),
    http: tableOf(),
  },
  claims: [
    ...CLAIMS,
    {
      path: "provider",
      type: "string",
      help: "How the user signed in.",
      values: ["password", "anonymous", "phone", "qq", "weibo", "weixin", "weixinmp", "weapp"],
    },
    {
      path: "token.phone_number_verified",
      type: "boolean",
      help: "Whether the user has shown that the number is theirs.",
    },
  ],
  allowsLineContinuation: true,
  allowsSiblingWildcards: true,
  calculatesWithStrings: true,
  replacesEveryOccurrence: false,
  hasAutomatonPatterns: false,
};
