import { countOf, excerpt } from "@rules-lint/language";

export const ACTIONS = ["read", "create", "update", "delete"] as const;

export type Action = (typeof ACTIONS)[number];

/** What a user has that a stranger cannot get by signing up. */
export interface Credential {
  readonly kind: "owner" | "role" | "claim" | "uid";
  /** A `$wildcard` or a field, a role or the key that lists its holders, a claim, or a user's id. */
  readonly name: string;
  /** What the rules ask, as `/admins/{auth.uid} exists`. */
  readonly test: string;
}

/** People who get through. */
export interface Audience {
  /** `holder` is whoever has all the `credentials`, and `other` whoever meets a condition that has no name. */
  readonly who: "anyone" | "signed-in" | "holder" | "other";
  readonly credentials: readonly Credential[];
  /**
   * Tests of the stored data, the time, the query or the sign-in. All the tests of one of these lists must
   * hold as well. There are no lists if there is no condition.
   */
  readonly conditions: readonly (readonly string[])[];
  /** False if they were not ruled out, but no read or write of one location was found that gets through. */
  readonly isCertain: boolean;
  /** Rules above the path let them in. */
  readonly isInherited: boolean;
}

/** Who can do one thing at one path. */
export interface Permission {
  /**
   * `nobody` is a proof. `below` is the same for the rules at and above the path, while a `.write` further
   * down may still have this effect on it.
   */
  readonly verdict: "granted" | "below" | "nobody" | "undecided";
  /** Widest first. */
  readonly audiences: readonly Audience[];
}

export type Permissions = Readonly<Record<Action, Permission>>;

const LONGEST_NAME = 32;
const MOST_ALTERNATIVES = 3;

/** As `role admins`. */
function describeCredential({ kind, name }: Credential): string {
  return `${kind} ${excerpt(name, LONGEST_NAME)}`;
}

/** As `owner $uid + claim admin`, without the conditions. */
export function describeAudience({ who, credentials, isCertain }: Audience): string {
  const names = new Set(credentials.map(describeCredential));
  return `${who === "holder" ? [...names].join(" + ") : who}${isCertain ? "" : "?"}`;
}

/** As `if a and b, or if c`. It is empty if there is no condition. */
export function describeConditions({ conditions }: Audience): string {
  const shown = conditions.slice(0, MOST_ALTERNATIVES).map((tests) => `if ${tests.join(" and ")}`);
  const rest = conditions.length - shown.length;
  return [...shown, ...(rest > 0 ? [`in ${countOf(rest, "other case")}`] : [])].join(", or ");
}

/** What the names that do not speak for themselves stand for, as `role admins: /admins/{auth.uid} exists`. */
export function defineCredentials({ credentials }: Audience): string[] {
  return credentials
    .filter(({ kind, test }) => kind === "role" || (kind === "claim" && test.includes("(")))
    .map((credential) => `${describeCredential(credential)}: ${credential.test}`);
}
