import {
  claimPath,
  type Expression,
  isStringLiteral,
  isUserId,
  lookupsIn,
  partsOf,
  type Rule,
  sidesIn,
  type SnapshotPath,
  stepsOf,
  wildcardNamed,
} from "@rules-lint/language";
import type { Credential } from "./audience";

/** Names what a test asks of the user. Whether it keeps strangers out is for the solver to say. */
export function credentialIn(rule: Rule, test: Expression): Credential | undefined {
  const parts = partsOf(test);
  const claim = parts.find((part) => claimPath(part));
  if (!claim) return undefined;
  const literal = sidesIn(test)
    .map(({ other }) => other)
    .find(isStringLiteral)?.value;
  const paths = lookupsIn(rule).flatMap(({ call, path }) => (parts.includes(call) ? [path] : []));
  const listing = paths.find((path) =>
    stepsOf(path).some(({ text, type }) => type === "computed" && /\bauth\b/.test(text)),
  );
  if (listing) return { kind: "role", name: withValue(lastKeyOf(listing), literal) };

  if (!isUserId(claim)) {
    const name = (claimPath(claim) ?? "").replace(/^token\./, "");
    return { kind: "claim", name: withValue(name, literal) };
  }
  const [field] = paths;
  if (field) {
    // An id at a fixed path, such as /config/admin, is not that of the owner of an entry.
    const isFixed = field.last?.span && stepsOf(field).every(({ type, span }) => type === "key" && span);
    return { kind: isFixed ? "role" : "owner", name: lastKeyOf(field) };
  }
  const wildcard = parts.find((part) => part.type === "variable" && wildcardNamed(rule.node, part.name));
  if (wildcard?.type === "variable") return { kind: "owner", name: wildcard.name };
  return literal === undefined ? { kind: "claim", name: "uid" } : { kind: "uid", name: literal };
}

function lastKeyOf(path: SnapshotPath): string {
  const steps = stepsOf(path);
  return (steps.findLast(({ type }) => type === "key") ?? steps.at(-1))?.text ?? "/";
}

function withValue(name: string, value: string | undefined): string {
  if (value === undefined) return name;
  return /^roles?$/i.test(name) ? value : `${name}=${value}`;
}
