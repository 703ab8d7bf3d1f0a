import { allOf, anyOf, type Claim, hasClaim, noneOf, type SymbolicRequest } from "@rules-lint/engine";
import {
  claimPath,
  type Expression,
  isCallOf,
  isOrdering,
  isStringLiteral,
  mentions,
  partsOf,
  patternOf,
  spanOf,
  stringLiteral,
  subtestsOf,
  suggestion,
} from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { addsNothing } from "../model/cascade";
import { isForNamedUser } from "../model/identity";
import { Causes, inRule } from "../model/reports";
import { validRules, type ValidRule } from "../model/syntax";
import { passesOverruled } from "../model/conditions";

const REQUIRE_VERIFIED = "Also require auth.token.email_verified === true";

export const weakEmailCheck: Check = {
  id: "weak-email-check",
  severity: "warning",
  summary: "A rule trusts an unverified e-mail address, or a domain that others can imitate.",
  yieldsTo: ["invalid-child-path"],
  run(context) {
    const causes = new Causes();
    for (const rule of validRules(context.file)) {
      const tests = rule.source.includes("email") ? trustingTests(rule.expression) : [];
      if (!tests[0] || isForNamedUser(rule)) continue;
      const isUnverified = passesUnverified(context, rule, tests);
      // A rule that its ancestors make idle lets nobody in.
      const isOftenDeliberate = rule.kind !== "validate" && addsNothing(context, rule);
      const loose = tests.flatMap((test) => looseDomain(context, rule, test) ?? [])[0];
      if (loose) {
        const help = isUnverified ? `${loose.help} ${REQUIRE_VERIFIED}.` : loose.help;
        causes.add(`${loose.message} ${help}`, inRule(rule, { ...loose, help, isOftenDeliberate }));
      } else if (isUnverified) {
        const report = inRule(rule, {
          message:
            "This trusts an e-mail address that may be unverified: anyone can sign up with an address that has no account yet.",
          help: `${REQUIRE_VERIFIED}, or compare auth.uid instead.`,
          span: spanOf(tests[0]),
          isOftenDeliberate,
        });
        causes.add("unverified", report);
      }
    }
    return causes;
  },
};

function isAddress(part: Expression): boolean {
  return claimPath(part) === "token.email";
}

/** The tests that let a user in for having a certain address. Keeping one out, or stamping data with it, is no trust. */
function trustingTests(test: Expression, isNegated = false): Expression[] {
  const subtests = subtestsOf(test);
  if (subtests.length > 0)
    return subtests.flatMap((each) => trustingTests(each, isNegated !== (test.type === "unary")));
  if (!partsOf(test).some(isAddress) || mentions(test, "newData")) return [];
  if (test.type !== "binary") {
    const asksIfAddress =
      isCallOf(test, "contains") && isStringLiteral(test.args[0]) && test.args[0].value === "@";
    return isNegated || asksIfAddress ? [] : [test];
  }
  const sides = [test.left, test.right];
  const isWithNothing = sides.some((side) => side.type === "literal" && !side.value);
  const asksIfPresent = sides.some(
    (side) => (isWithNothing && isAddress(side)) || (side.type === "member" && side.name === "length"),
  );
  const isTrueOnMatch = isOrdering(test.operator) || (test.operator === "==") !== isWithNothing;
  return !asksIfPresent && isTrueOnMatch !== isNegated ? [test] : [];
}

/** The rule lets the request through, and would not without these tests. */
function hangsOn(
  { file }: Context,
  request: SymbolicRequest,
  rule: ValidRule,
  tests: readonly Expression[],
): Claim {
  return allOf(
    request.passes(rule),
    anyOf(...tests.map((test) => request.reaches(rule, test))),
    noneOf(passesOverruled(request, rule, "against", (test) => tests.includes(test))),
    rule.kind === "validate" ? request.granted(file) : allOf(),
  );
}

function passesUnverified(context: Context, rule: ValidRule, tests: readonly Expression[]): boolean {
  const request = context.requests.all(rule);
  const providers = context.file.dialect.claims.filter(({ values }) => values?.includes("password"));
  const usesPassword = providers.map(({ path }) => hasClaim(request, path, "password"));
  return context.requests.sometimes(
    request,
    allOf(
      hasClaim(request, "token.email_verified", false),
      ...usesPassword,
      hangsOn(context, request, rule, tests),
    ),
  );
}

/** Tries addresses that only look like the one that a test spells. */
function looseDomain(context: Context, rule: ValidRule, test: Expression): Report | undefined {
  const call = partsOf(test).find((part) => isCallOf(part, "beginsWith", "endsWith", "contains", "matches"));
  const argument = call?.type === "call" ? call.args[0] : undefined;
  if (!call || !argument) return undefined;
  const isPattern = isCallOf(call, "matches");
  const spelt = isPattern
    ? plainText(patternOf(argument)?.pattern ?? "")
    : isStringLiteral(argument)
      ? argument.value
      : "";
  const tail = spelt.slice(-200);
  const user = /^([\w-][\w.+-]*)@/.exec(tail)?.[1] ?? "mallory";
  const domain = /[\w-]+(?:\.[\w-]+)+$|(?<=@)[\w-]*$/.exec(tail)?.[0];
  if (domain === undefined) return undefined;

  const request = context.requests.all(rule);
  const passes = (address: string): boolean =>
    context.requests.sometimes(
      request,
      allOf(hasClaim(request, "token.email", address), hangsOn(context, request, rule, [test])),
    );
  const lookalikes = domain ? [`not${domain}`, `${domain}.evil.example`] : ["evil.example"];
  const address = lookalikes.map((host) => `${user}@${host}`).find(passes);
  if (!address) return undefined;

  const message = `This also lets in addresses at other domains, such as ${address}.`;
  const span = spanOf(argument);
  if (isPattern) return { message, help: "Put @ right before the domain, and $ after it.", span };
  if (!isCallOf(call, "endsWith"))
    return { message, help: "Use endsWith(), with the @ and the whole domain.", span };
  const strict = stringLiteral(`@${domain}`);
  return { message, help: `Write ${strict}.`, span, repairs: [suggestion("Add the @", span, strict)] };
}

/** Roughly the text that a pattern spells: the first of each choice, without anchors, escapes or `.*`. */
function plainText(pattern: string): string {
  return pattern
    .replace(/\|[^()|]*/g, "")
    .replace(/\[\.\]/g, ".")
    .replace(/\.[*+]|[\\^$()]/g, "");
}
