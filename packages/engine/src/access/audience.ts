import { excerpt, listOf } from "@rules-lint/language";

export const ACTIONS = ["read", "create", "update", "delete"] as const;

export type Action = (typeof ACTIONS)[number];

/** What a user has that a stranger cannot get by signing up. */
export interface Credential {
  readonly kind: "owner" | "role" | "claim" | "uid";
  /** A `$wildcard` or a field, a role or the key that lists its holders, a claim, or a user's id. */
  readonly name: string;
}

/** People who get through. */
export interface Audience {
  /** `holder` is whoever has all the `credentials`, and `other` whoever meets a condition that has no name. */
  readonly who: "anyone" | "signed-in" | "holder" | "other";
  readonly credentials: readonly Credential[];
  /** Tests of the stored data, the time, the query or the sign-in that must hold as well. */
  readonly conditions: readonly string[];
  /** False if they were not ruled out, but no request was found that gets through. */
  readonly isCertain: boolean;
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
  /** All of it comes from rules above the path. */
  readonly isInherited: boolean;
}

const LONGEST_NAME = 32;

/** As `owner $uid + claim admin`, without the conditions. */
export function describeAudience({ who, credentials, isCertain }: Audience): string {
  const names = credentials.map(({ kind, name }) => `${kind} ${excerpt(name, LONGEST_NAME)}`);
  return `${who === "holder" ? names.join(" + ") : who}${isCertain ? "" : "?"}`;
}

/** Each audience's name once, with its conditions in words. They are empty if it needs none. */
export function groupAudiences({ audiences }: Permission): Map<string, string> {
  const groups = new Map<string, (readonly string[])[]>();
  for (const audience of audiences) {
    const name = describeAudience(audience);
    groups.set(name, [...(groups.get(name) ?? []), audience.conditions]);
  }
  return new Map(
    [...groups].map(([name, ways]) => [
      name,
      ways.some(({ length }) => length === 0)
        ? ""
        : [...new Set(ways.map((way) => `if ${listOf(way)}`))].join(", or "),
    ]),
  );
}
