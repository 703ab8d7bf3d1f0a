import { type Access, access as accessOf, RequestError } from "@rules-lint/engine";
import type { DialectName } from "@rules-lint/language";
import { expectObject, expectType } from "./arguments";
import { expectWorkingRules } from "./rules";

export interface AccessOptions {
  /** Firebase by default. */
  readonly dialect?: DialectName;
  /** Report only on this location and what is below it. The root by default. */
  readonly path?: string;
}

/**
 * Says who can read, create, update and delete at each path. It reads no file and no configuration.
 * A malformed path throws a `TypeError`, and rules that the server would refuse a `SyntaxError`.
 */
export function access(text: string, options: AccessOptions = {}): Access {
  const path = expectObject(options, ["dialect", "path"], "access: options").get("path");
  if (path !== undefined) expectType(path, "string", "access: options.path");
  const file = expectWorkingRules(text, options.dialect, "access");
  try {
    return accessOf(file, options.path);
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    throw new TypeError(`access: options.path: ${error.message}`, { cause: error });
  }
}
