import { belongsToOther, otherDialect } from "../dialects";
import type { Dialect } from "../dialects/dialect";
import { type Member, outerSpan } from "../expression/ast";
import { stringLiteral } from "../expression/literals";
import { type Problem, type Repair, safeRepair, suggestion } from "../problem";
import { pointAt, textOf } from "../text/span";
import { nearest } from "../text/spelling";
import { excerpt, listOf } from "../text/wording";
import { documentedNames } from "./builtins";
import { MISSING, SYNONYMS } from "./member-habits";
import { quote, type Scope } from "./scope";
import { canBe, describeType, Kind, type Type } from "./type";

export type Receiver = keyof Dialect["members"];

type Advice = [help: string, repair?: Repair];

export function unknownMember(
  member: Member,
  type: Type,
  receiver: Receiver | undefined,
  scope: Scope,
): Problem {
  const [help, repair] = adviceFor(member, type, receiver, scope);
  const owner =
    receiver === "query" ? "query" : `${quote(scope, member.left)} is ${describeType(type)}, which`;
  return {
    kind: "unknown-member",
    message: `${canBe(type, Kind.claim) ? quote(scope, member.left) : owner} has no ${excerpt(member.name)}${isCalled(member, scope) ? "()" : ""}.`,
    help,
    span: member.nameSpan,
    repairs: repair ? [repair] : [],
  };
}

function adviceFor(member: Member, type: Type, receiver: Receiver | undefined, scope: Scope): Advice {
  const { name, left } = member;
  const { members } = scope.dialect;
  const afterLeft = pointAt(outerSpan(left).end);
  if (type.kinds === Kind.method) {
    if (type.methods?.[0]?.name === "child") return childWithoutCall(member);
    return [`Call it first: ${quote(scope, left)}().`, suggestion("Add the call", afterLeft, "()")];
  }
  const ambiguous = ambiguousHabit(member, type, receiver, scope);
  if (ambiguous) return ambiguous;
  if (receiver === "snapshot" && members.string.has(name) && name !== "length") {
    return [
      `Take the value first: ${quote(scope, left)}.val().${name}(…).`,
      suggestion("Add .val()", afterLeft, ".val()"),
    ];
  }
  if (receiver === "snapshot" && name === "length") {
    return [
      "For the length of a string, write .val().length. Rules cannot count children.",
      suggestion("Add .val()", afterLeft, ".val()"),
    ];
  }
  if (receiver !== "snapshot" && members.snapshot.has(name))
    return snapshotMemberOfValue(member, type, scope);

  const missing = MISSING.find(([names]) => names.test(name));
  if (missing && (isCalled(member, scope) || /count|children/i.test(name))) return [missing[1]];
  const spelling = receiver && respelling(member, receiver, scope);
  if (spelling) return spelling;
  if (!isCalled(member, scope) && (receiver === "snapshot" || isValCall(member, scope)))
    return fieldAccess(member, scope);
  if (type.kinds === Kind.ordering)
    return ["An ordering can only be compared with null or a string literal."];
  if (canBe(type, Kind.claim))
    return [
      `The members of auth are plain values. Remove the parentheses, or call a method of strings: ${listOf(
        documentedNames(members.string).filter((known) => known !== "length"),
        "or",
      )}.`,
    ];
  if (!receiver) return ["Only snapshots, strings, auth and query have members."];
  return [`The members of a ${receiver} are ${listOf(documentedNames(members[receiver]))}.`];
}

/** Names that could mean more than one thing, so the help gives each reading. */
function ambiguousHabit(
  member: Member,
  type: Type,
  receiver: Receiver | undefined,
  scope: Scope,
): Advice | undefined {
  const { name, nameSpan, left } = member;
  const written = quote(scope, left);
  const asField = `For a field of that name, write .child('${name}').val().`;
  const isSize = /^(?:size|len)$/.test(name);
  if (receiver === "string") {
    if (isSize) return [`For the length of a string, write ${written}.length. Rules cannot count children.`];
    const isCustomClaim =
      canBe(type, Kind.claim) && !scope.dialect.claims.some(({ path }) => written === `auth.${path}`);
    if (name !== "includes" || !isCustomClaim) return undefined;
    return [
      `For text, write contains. Rules cannot search a list: give the claim a key for each entry, and test ${written}.someKey === true.`,
      suggestion("Replace it with contains", nameSpan, "contains"),
    ];
  }
  if (receiver !== "snapshot") return undefined;
  if (name === "contains" || name === "includes") {
    return [
      `To test for a key, write ${written}.hasChild(…). To search its text, write ${written}.val().contains(…).`,
      suggestion("Replace it with hasChild", nameSpan, "hasChild"),
    ];
  }
  if (isCalled(member, scope)) return undefined;
  if (isSize)
    return [
      `Rules cannot count children or bytes. For the length of a string, write .val().length. ${asField}`,
    ];
  if (name === "key") return [`A node's key is the $wildcard in its path. ${asField}`];
  if (name === "value")
    return [`For its value, write .val(). ${asField}`, suggestion("Write .val()", nameSpan, "val()")];
  return undefined;
}

function childWithoutCall({ left, name, end }: Member): Advice {
  const call = `(${keyArgument(name)})`;
  return [
    `The key goes in parentheses: child${excerpt(call)}.`,
    suggestion(`Write child${excerpt(call)}`, { start: outerSpan(left).end, end }, call),
  ];
}

function keyArgument(name: string): string {
  return /^\$\w+$/.test(name) ? name : stringLiteral(name);
}

function respelling(member: Member, receiver: Receiver, scope: Scope): Advice | undefined {
  const { name, nameSpan } = member;
  const table = scope.dialect.members[receiver];
  const synonym = [SYNONYMS.get(name), ...table.keys()].find(
    (known, i) => known && table.has(known) && (i === 0 || known.toLowerCase() === name.toLowerCase()),
  );
  const isField = receiver === "snapshot" && !isCalled(member, scope);
  const near =
    synonym ?? (name === "value" && receiver === "snapshot" ? "val" : nearest(name, documentedNames(table)));
  if (!near || (isField && !synonym)) return undefined;
  const title = `Replace it with ${near}`;
  const isOthers = otherDialect(scope.dialect).members[receiver].has(name);
  return [
    synonym
      ? `Write ${near}.${isOthers ? ` ${belongsToOther(name, scope.dialect)}` : ""}`
      : `Did you mean ${near}?`,
    (synonym ? safeRepair : suggestion)(title, nameSpan, near),
  ];
}

function snapshotMemberOfValue(member: Member, type: Type, scope: Scope): Advice {
  if (isValCall(member, scope)) {
    const { end } = member.left;
    return [
      `${member.name}() belongs to the snapshot. Remove the .val() before it.`,
      suggestion("Remove .val()", { start: end - ".val()".length, end }, ""),
    ];
  }
  if (canBe(type, Kind.snapshot)) return ["Make every branch of the ?: a snapshot."];
  if (member.name === "child" && canBe(type, Kind.claim))
    return ["Name the member directly, as in auth.uid or auth.token.email."];
  if (member.name === "val") return ["It is a value already. Remove .val()."];
  const instead =
    member.name === "exists"
      ? "Write !== null instead."
      : "Compare the value itself, or test it with matches() or length.";
  return [`${member.name}() belongs to snapshots such as data. ${instead}`];
}

function fieldAccess(member: Member, scope: Scope): Advice {
  const start = isValCall(member, scope) ? member.left.end - ".val()".length : outerSpan(member.left).end;
  const continues = /^\s*\.\s*(\w+)/.exec(scope.source.slice(member.end, member.end + 40))?.[1];
  const needsValue = continues
    ? scope.dialect.members.string.has(continues)
    : scope.source[member.end] !== "[";
  const access = `.child(${keyArgument(member.name)})${needsValue ? ".val()" : ""}`;
  return [
    `To read a field, write ${excerpt(access)} on the snapshot.`,
    suggestion(`Write ${excerpt(access)}`, { start, end: member.end }, access),
  ];
}

function isValCall({ left }: Member, scope: Scope): boolean {
  return left.type === "call" && !left.group && textOf(scope.source, left).endsWith(".val()");
}

function isCalled(member: Member, scope: Scope): boolean {
  return /^\s*\(/.test(scope.source.slice(member.end, member.end + 10));
}
