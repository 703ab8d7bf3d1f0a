import { allOf, anyOf, noneOf } from "@rules-lint/engine";
import type { Context } from "../check";
import { grantsAbove, type ValidRule } from "./syntax";

/** Whether it is proved that a rule grants nothing which its ancestors do not. */
export function addsNothing({ requests }: Context, rule: ValidRule, ancestors = grantsAbove(rule)): boolean {
  if (ancestors.length === 0) return false;
  const request = requests.all(rule);
  return requests.never(
    request,
    allOf(noneOf(...ancestors.map((grant) => request.passes(grant))), request.passes(rule)),
  );
}

/** Whether it is proved that a rule passes whenever an ancestor does. */
export function withholdsNothing({ requests }: Context, rule: ValidRule): boolean {
  const request = requests.all(rule);
  return requests.never(
    request,
    allOf(noneOf(request.passes(rule)), anyOf(...grantsAbove(rule).map((grant) => request.passes(grant)))),
  );
}

/** Who is proved always to pass a grant: "anyone", "any signed-in user", or nobody in particular. */
export function audienceOf({ requests }: Context, grant: ValidRule): string | undefined {
  const request = requests.all(grant);
  const isRefused = noneOf(request.passes(grant));
  if (requests.never(request, isRefused)) return "anyone";
  return requests.never(request, allOf(request.signedIn, isRefused)) ? "any signed-in user" : undefined;
}

/**
 * Reports each rule unless one above it was reported as a warning, since an open door is one fault
 * however many doors lie behind it.
 */
export function* outermost<T extends { readonly isOftenDeliberate?: boolean }>(
  rules: readonly ValidRule[],
  examine: (rule: ValidRule) => T | undefined,
): Iterable<T> {
  const reported = new Map<ValidRule, T>();
  for (const rule of rules) {
    const above = grantsAbove(rule).flatMap((grant) => reported.get(grant) ?? []);
    const report = above.some(({ isOftenDeliberate }) => !isOftenDeliberate) ? undefined : examine(rule);
    if (!report || (report.isOftenDeliberate && above.length > 0)) continue;
    reported.set(rule, report);
    yield report;
  }
}
