import { splitPath } from "@rules-lint/language";
import type { Primitive, Query } from "../request";

/** The orderings that are not by a child. No child path can be spelt like one. */
export const ORDERINGS = {
  OrderByKey: "$key",
  OrderByValue: "$value",
  OrderByPriority: "$priority",
} as const;

/** The members of `query` as a rule sees them. A write is judged like a read without a query. */
export function queryMembers(query: Query = {}): ReadonlyMap<string, Primitive> {
  const { limitToFirst = null, limitToLast = null, endBefore = null, startAfter = null } = query;
  const orderByChild =
    typeof query.orderByChild === "string" ? splitPath(query.orderByChild).join("/") : null;
  const startAt = query.startAt ?? startAfter ?? query.equalTo ?? null;
  const endAt = query.endAt ?? query.equalTo ?? null;
  const orderBy = orderByChild ?? ORDERINGS[orderingOf(query)];
  return new Map(
    Object.entries({
      orderBy,
      orderByChild,
      orderByKey: orderBy === ORDERINGS.OrderByKey,
      orderByValue: orderBy === ORDERINGS.OrderByValue,
      orderByPriority: orderBy === ORDERINGS.OrderByPriority,
      startAt,
      startAfter,
      endAt,
      endBefore,
      equalTo: startAt === endAt ? startAt : null,
      limitToFirst,
      limitToLast,
    }),
  );
}

function orderingOf(query: Query): keyof typeof ORDERINGS {
  if (query.orderByKey) return "OrderByKey";
  if (query.orderByValue) return "OrderByValue";
  const hasLimit = typeof (query.limitToFirst ?? query.limitToLast) === "number";
  return hasLimit && !query.orderByPriority ? "OrderByKey" : "OrderByPriority";
}
