import type { Dialect, DialectName } from "./dialect";
import { firebase } from "./firebase";
import { wilddog } from "./wilddog";

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { firebase, wilddog };

export function isDialectName(name: unknown): name is DialectName {
  return typeof name === "string" && Object.hasOwn(DIALECTS, name);
}

export function otherDialect(dialect: Dialect): Dialect {
  return dialect === firebase ? wilddog : firebase;
}

/** The sentence for a spelling that only the other server has. */
export function belongsToOther(spelling: string, dialect: Dialect): string {
  const other = otherDialect(dialect);
  return `${spelling} is ${other.title}'s spelling; for ${other.title} rules, use --dialect ${other.name}.`;
}
