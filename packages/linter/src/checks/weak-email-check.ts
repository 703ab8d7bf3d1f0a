import { allOf, anyOf, hasClaim, noneOf } from "@rules-lint/engine";
import {
  type Expression,
  isCallOf,
  partsOf,
  patternOf,
  type Remark,
  spanOf,
  stringLiteral,
  suggestion,
} from "@rules-lint/language";
import type { Check, Context } from "../check";
import { Causes, inRule } from "../model/reports";
import {
  claimPath,
  grantsIn,
  isNullLiteral,
  isStringLiteral,
  mentions,
  simpleTestsIn,
  type ValidRule,
} from "../model/syntax";
import { passesOverruled } from "../model/tests";

export const weakEmailCheck: Check = {
  id: "weak-email-check",
  severity: "warning",
  summary: "A rule trusts an unverified e-mail address, or a domain that others can imitate.",
  yieldsTo: ["invalid-child-path"],
  run(context) {
    const causes = new Causes();
    for (const rule of grantsIn(context.file)) {
      const tests = simpleTestsIn(rule.expression).filter(trustsAddress);
      for (const remark of tests.flatMap((test) => looseDomain(test) ?? []))
        causes.add(remark.message, inRule(rule, remark));
      if (!tests[0] || !passesUnverified(context, rule, tests)) continue;
      const report = inRule(rule, {
        message:
          "This trusts an e-mail address that may be unverified: anyone can sign up with an address that has no account yet.",
        help: "Also require auth.token.email_verified === true, or compare auth.uid instead.",
        span: spanOf(tests[0]),
      });
      causes.add("unverified", report);
    }
    return causes;
  },
};

/** Stamping the new data with one's own address, or testing that there is one, puts no trust in it. */
function trustsAddress(test: Expression): boolean {
  if (
    test.type === "binary" &&
    (test.operator === "!=" ||
      [test.left, test.right].some((side) => isNullLiteral(side) || mentions(side, "newData")))
  )
    return false;
  return partsOf(test).some((part) => claimPath(part) === "token.email");
}

function passesUnverified(
  { file, requests }: Context,
  rule: ValidRule,
  tests: readonly Expression[],
): boolean {
  const request = requests.all(rule);
  const providers = file.dialect.claims.filter(({ values }) => values?.includes("password"));
  const usesPassword = providers.map(({ path }) => hasClaim(request, path, "password"));
  const hangsOnAddress = allOf(
    request.passes(rule),
    noneOf(passesOverruled(request, rule, "against", (test) => tests.includes(test))),
  );
  const isTrusted = anyOf(
    ...tests.map((test) => allOf(request.gives(rule, test, true), request.reaches(rule, test))),
  );
  return requests.sometimes(
    request,
    allOf(hasClaim(request, "token.email_verified", false), ...usesPassword, isTrusted, hangsOnAddress),
  );
}

function looseDomain(test: Expression): Remark | undefined {
  if (!isCallOf(test, "endsWith", "contains", "matches") || !test.args[0] || !mentions(test.left, "auth"))
    return undefined;
  const [argument] = test.args;
  const span = spanOf(argument);
  if (test.left.name === "matches") {
    const pattern = patternOf(argument)?.pattern ?? "";
    const domain = /([\w-]+(?:(?:\\?\.|\[\.\])[a-z]{2,})+)(\$?)$/i.exec(pattern.slice(-200));
    if (!domain || (pattern.includes("@") && domain[2])) return undefined;
    return {
      message: "This pattern also matches addresses at other domains, which only contain this one.",
      help: "Put @ before the domain and $ after it.",
      span,
    };
  }
  if (!isStringLiteral(argument) || !/\w\.\w/.test(argument.value)) return undefined;
  const domain = argument.value;
  if (test.left.name === "contains") {
    return {
      message: `An address that ends in ${domain}.evil.example contains ${domain} too.`,
      help: "Use endsWith(), with the @ and the whole domain.",
      span,
    };
  }
  if (/^\.|@/.test(domain)) return undefined;
  const strict = stringLiteral(`@${domain}`);
  return {
    message: `An address at not${domain} ends with ${domain} too.`,
    help: `Write ${strict}.`,
    span,
    repairs: [suggestion("Add the @", span, strict)],
  };
}
