import {
  claimPath,
  type Dialect,
  excerpt,
  type Expression,
  isEquality,
  isStringLiteral,
  isWithinOneEdit,
  type Member,
  memoized,
  mentions,
  partsOf,
  type Side,
  sidesIn,
  spanOf,
  stringLiteral,
  suggestion,
} from "@rules-lint/language";
import type { Check, Report } from "../check";
import { Causes, inRule } from "../model/reports";
import { validRules } from "../model/syntax";

/** Other names for a claim or a provider, in the form that `plain` gives. */
const ALIASES = new Map(
  Object.entries({
    userid: "uid",
    id: "uid",
    phone: "phone_number",
    displayname: "name",
    providerid: "provider",
    provider: "sign_in_provider",
    anon: "anonymous",
    email: "password",
    emailpassword: "password",
  }),
);

export const unknownAuthProperty: Check = {
  id: "unknown-auth-property",
  severity: "warning",
  summary: "A member of auth, or a provider's name, is a near miss of a real one.",
  run({ file }) {
    const causes = new Causes();
    for (const rule of validRules(file).filter(({ expression }) => mentions(expression, "auth"))) {
      const used = new Set(claimsIn(rule.expression).map(claimPath));
      const members = claimsIn(rule.expression).map((claim) => unknownMember(claim, file.dialect, used));
      const providers = sidesIn(rule.expression).map((side) => unknownProvider(side, file.dialect));
      for (const report of [...members, ...providers])
        if (report) causes.add(report.message, inRule(rule, report));
    }
    return causes;
  },
};

const claimsIn = memoized((expression: Expression) =>
  partsOf(expression).filter(
    (part): part is Member => part.type === "member" && claimPath(part.left) !== undefined,
  ),
);

function unknownMember(
  { left, name, nameSpan: span }: Member,
  { claims, members }: Dialect,
  used: ReadonlySet<string | undefined>,
): Report | undefined {
  const owner = claimPath(left);
  const prefix = owner === "" ? "" : `${owner}.`;
  if (owner === undefined || members.string.has(name) || claims.some(({ path }) => path === prefix + name))
    return undefined;
  const known = claims
    .map(({ path }) => path)
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length))
    .filter((rest) => !rest.includes("."));
  if (known.length === 0) return undefined;

  const isMisplaced =
    owner === "token" && name.includes("_") && claims.some(({ path }) => path === `token.firebase.${name}`);
  const near = isMisplaced
    ? `firebase.${name}`
    : owner === "token" && mayBeCustomClaim(name)
      ? undefined
      : nearMiss(name, known);
  const written = excerpt(`auth.${prefix}${name}`);
  if (near) {
    const repairs = [suggestion(`Replace it with ${near}`, span, near)];
    return {
      message: `${written} is not a standard claim, so unless your own tokens set it, it is null.`,
      help: `Did you mean auth.${prefix}${near}?`,
      span,
      repairs,
      // Beside the real name, it is there for tokens of another kind.
      isOftenDeliberate: used.has(prefix + near) && ALIASES.get(name) === near,
    };
  }
  if (owner !== "") return undefined;
  const claim = claims.find(({ path }) => plain(path) === plain(`token.${name}`))?.path ?? `token.${name}`;
  return {
    message: `${written} is not a member of auth: today's tokens keep their claims in auth.token.`,
    help: `Write auth.${excerpt(claim)}, unless your clients use legacy tokens.`,
    span,
    repairs: [suggestion("Look in auth.token", span, claim)].filter(() => /^\w+$/.test(name)),
    isOftenDeliberate: true,
  };
}

/** Short names, plurals and an app's own ids are likelier claims of its own than slips. */
function mayBeCustomClaim(name: string): boolean {
  return name.length < 5 || /s$|^phone$|^user_?id$/i.test(name);
}

function unknownProvider({ comparison, side, other }: Side, { claims }: Dialect): Report | undefined {
  if (!isEquality(comparison.operator) || !isStringLiteral(other)) return undefined;
  const claim = claims.find(({ path }) => path === claimPath(side));
  if (!claim?.values || claim.values.includes(other.value)) return undefined;
  const near =
    nearMiss(other.value, claim.values) ??
    (claim.path === "provider" && other.value.endsWith(".com")
      ? other.value.slice(0, -".com".length)
      : undefined);
  if (!near) return undefined;
  return {
    message: `auth.${claim.path} is never ${excerpt(stringLiteral(other.value))}: that provider is called ${stringLiteral(near)} there.`,
    help: `Write ${stringLiteral(near)}.`,
    span: spanOf(other),
    repairs: [suggestion(`Replace it with ${stringLiteral(near)}`, spanOf(other), stringLiteral(near))],
  };
}

function nearMiss(word: string, known: readonly string[]): string | undefined {
  const written = plain(word);
  // In a short name, another letter makes another word: gid, or gmail.
  const isSlipFor = (name: string): boolean =>
    isWithinOneEdit(written, name) &&
    (name.length > 5 ||
      name.length !== written.length ||
      [...name].sort().join() === [...written].sort().join());
  return known.find((name) => ALIASES.get(written) === name || isSlipFor(plain(name)));
}

function plain(name: string): string {
  return name.toLowerCase().replace(/\.com$|[^a-z0-9]/g, "");
}
