import { allOf, noneOf } from "@rules-lint/engine";
import { spanOf } from "@rules-lint/language";
import type { Check } from "../check";
import { Causes, inRule } from "../model/reports";
import { grantsIn, mentions } from "../model/syntax";

export const signedOutOnly: Check = {
  id: "signed-out-only",
  severity: "warning",
  summary: "A rule lets in only clients that are signed out.",
  yieldsTo: ["unknown-auth-property", "constant-condition", "null-auth-match"],
  run({ file, requests }) {
    const causes = new Causes();
    for (const rule of grantsIn(file)) {
      if (!mentions(rule.expression, "auth")) continue;
      const signedOut = requests.all(rule, "signedOut");
      if (requests.never(signedOut, signedOut.passes(rule))) continue;
      const request = requests.all(rule);
      if (!requests.never(request, allOf(request.signedIn, request.passes(rule)))) continue;
      if (!requests.sometimes(request, allOf(noneOf(request.signedIn), request.passes(rule)))) continue;
      const report = inRule(rule, {
        message: `This lets anyone ${rule.kind} while signed out, and nobody who is signed in.`,
        help: "For signed-in users, write auth !== null. For everyone, leave the test of auth out.",
        span: spanOf(rule.expression),
      });
      causes.add(`${rule.kind} ${rule.source}`, report);
    }
    return causes;
  },
};
