import type { Dialect } from "../dialects/dialect";
import type { Expression } from "../expression/ast";
import { textOf } from "../text/span";
import { excerpt } from "../text/wording";

export type RuleKind = "read" | "write" | "validate";

export const RULE_KINDS: readonly RuleKind[] = ["read", "write", "validate"];

/** What the type checker knows about the place of a rule. */
export interface Scope {
  readonly dialect: Dialect;
  readonly kind: RuleKind;
  /** The `$names` on the path to the rule, outermost first. */
  readonly wildcards: readonly string[];
  /** That path, as `/users/$uid/.read`. It only words messages. */
  readonly path?: string;
  readonly source: string;
}

/** The expression as the author wrote it, cut to suit a message. */
export function quote(scope: Scope, expression: Expression): string {
  return excerpt(textOf(scope.source, expression));
}
