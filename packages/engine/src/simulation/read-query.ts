import { isValidChildPath, splitPath } from "@rules-lint/language";
import type { Query } from "../request";
import { type Input, isLeaf } from "./input";

const FLAGS = ["orderByKey", "orderByValue", "orderByPriority"];
const BOUNDS = ["startAt", "startAfter", "endAt", "endBefore", "equalTo"];
const LIMITS = ["limitToFirst", "limitToLast"];

/** No client can send two of a group. */
const RIVALS = [["orderByChild", ...FLAGS], LIMITS, ["startAt", "startAfter"], ["endAt", "endBefore"]];

export function readQuery(query: Input): Query {
  query.allowKeys(["orderByChild", ...FLAGS, ...BOUNDS, ...LIMITS]);
  const given = query.keys().filter((key) => (query.get(key).value ?? null) !== null);
  for (const key of given) readMember(key, query.get(key));

  const isSet = (key: string): boolean =>
    given.includes(key) && !(FLAGS.includes(key) && !query.get(key).value);
  for (const group of RIVALS) {
    const [first, second] = group.filter(isSet);
    if (second) query.get(second).fail(`A query cannot have both ${first} and ${second}.`);
  }
  return query.value as Query;
}

function readMember(key: string, member: Input): void {
  const { value } = member;
  if (FLAGS.includes(key)) {
    member.boolean();
  } else if (BOUNDS.includes(key)) {
    if (!isLeaf(value)) member.mismatch("a string, a number or a boolean");
  } else if (LIMITS.includes(key)) {
    if (!Number.isInteger(value) || Number(value) < 1) member.mismatch("a whole number above 0");
  } else if (!isValidChildPath(member.string()) || splitPath(member.string()).length === 0) {
    member.mismatch('the path of a child, such as "address/city"');
  }
}
