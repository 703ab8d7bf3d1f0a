import { belongsToOther, otherDialect } from "../dialects";
import type { Dialect } from "../dialects/dialect";
import { type Member, outerSpan } from "../expression/ast";
import { stringLiteral } from "../expression/literals";
import { type Problem, type Repair, safeRepair, suggestion } from "../problem";
import { pointAt, textOf } from "../text/span";
import { nearest } from "../text/spelling";
import { excerpt, listOf } from "../text/wording";
import { documentedNames } from "./builtins";
import { quote, type Scope } from "./scope";
import { canBe, describeType, Kind, type Type } from "./type";

export type Receiver = keyof Dialect["members"];

type Advice = [help: string, repair?: Repair];

/** Other spellings of a member that mean exactly the same. */
const SYNONYMS = new Map([
  ["includes", "contains"],
  ["startsWith", "beginsWith"],
  ["beginsWith", "startsWith"],
  ["match", "matches"],
  ["replaceAll", "replace"],
  ["lower", "toLowerCase"],
  ["upper", "toUpperCase"],
  ["isBool", "isBoolean"],
  ["getValue", "val"],
  ["exist", "exists"],
]);

/** What people reach for, from JavaScript and the client SDKs, that rules do not have. */
const MISSING: readonly (readonly [names: RegExp, help: string])[] = [
  [
    /^(?:(?:get)?(?:num|count)(?:Of)?Children|(?:get)?child(?:ren)?Count|count|size|keys|children)$/i,
    "Rules cannot count or list children. Limit the keys with a rule on the wildcard, such as $i.matches(/^[0-9]$/), or keep a counter.",
  ],
  [
    /^is(?:Array|List|Object|Map)$/,
    "Lists and objects are both nodes with children: write hasChildren(), and validate the entries under a $wildcard.",
  ],
  [/^is(?:Null|Empty)$/, "Write !….exists(): what is null or empty is not stored."],
  [/^is(?:Int|Integer)$/, "Write isNumber(), and test that val() % 1 === 0."],
  [/^is(?:Date|Timestamp|Float|Double)$/, "Write isNumber(). Times are stored as milliseconds."],
  [
    /^(?:hasOnly\w*|hasAll|hasAny)$/,
    'Require keys with hasChildren([…]), and forbid the rest with "$other": { ".validate": false }.',
  ],
  [/^(?:key|getKey|ref)$/, "A node's key is the $wildcard in its path."],
  [/^(?:toString|toFixed)$/, "To turn a number into text, write x + ''."],
  [/^(?:indexOf|search)$/, "Write contains(), or matches() with a pattern."],
  [
    /^(?:trim|split|substring|substr|slice|charAt)$/,
    "Rules cannot take a string apart. Test it whole with matches(), contains() or endsWith().",
  ],
  [/^test$/, "Write text.matches(/pattern/)."],
  [/^(?:equals|isEqual)$/, "Compare values with ===."],
];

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
    return [`Call it first: ${quote(scope, left)}().`, suggestion("Add the call", afterLeft, "()")];
  }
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
  if (!receiver) return ["Only snapshots, strings, auth and query have members."];
  return [`The members of a ${receiver} are ${listOf(documentedNames(members[receiver]))}.`];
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
  const needsValue = continues === undefined || scope.dialect.members.string.has(continues);
  const access = `.child(${stringLiteral(member.name)})${needsValue ? ".val()" : ""}`;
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
