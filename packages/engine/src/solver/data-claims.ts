import { childrenOf, type Data } from "../evaluator/data";
import { isRecord, type Json } from "../request";
import { allOf, assumption, type Claim, noneOf, type Replay } from "./claim";
import { FALSE, type Formula, not, TRUE } from "./logic/circuit";
import type { Logic } from "./logic/logic";
import { constantSum, type Text } from "./logic/terms";
import type { SymbolicRequest, ValueKind } from "./request";
import type { Cell } from "./world/cell";
import { alike, holdsKind, holdsLeaf, type Slot } from "./world/slot";

/** A location along a request's place, or below it, before or after the request. */
export interface Spot {
  readonly request: SymbolicRequest;
  readonly moment: "before" | "after";
  /** That of the request's own path, by default. */
  readonly depth?: number;
  readonly below?: readonly string[];
}

function slotAt({ request, moment, depth = request.depth, below = [] }: Spot, logic: Logic): Slot {
  return request[moment].at(
    request.location.ancestorAt(depth).descend(below.map((key) => logic.literal(key))),
  );
}

function dataAt({ request, moment, depth = request.depth, below = [] }: Spot, replay: Replay): Data {
  return [...replay.keys(request).slice(0, depth), ...below].reduce(
    (data, key) => childrenOf(data).get(key),
    replay.attempt(request)[moment],
  );
}

function about(
  spot: Spot,
  formula: (slot: Slot, logic: Logic) => Formula,
  holds: (data: Data, replay: Replay) => boolean,
): Claim {
  return {
    formula: (logic) => formula(slotAt(spot, logic), logic),
    holds: (replay) => holds(dataAt(spot, replay), replay),
  };
}

function holdsData(spot: Spot): Claim {
  return about(
    spot,
    ({ exists }) => exists,
    (data) => data !== undefined,
  );
}

/** Something is stored at this depth of the request's place before it. */
export function findsData(request: SymbolicRequest, depth?: number): Claim {
  return holdsData({ request, moment: "before", depth });
}

/** Something is stored at this depth of the request's place after it. */
export function leavesData(request: SymbolicRequest, depth?: number): Claim {
  return holdsData({ request, moment: "after", depth });
}

export function creates(request: SymbolicRequest): Claim {
  return allOf(leavesData(request), noneOf(findsData(request)));
}

export function deletes(request: SymbolicRequest): Claim {
  return allOf(noneOf(leavesData(request)), findsData(request));
}

export function replaces(request: SymbolicRequest): Claim {
  return allOf(leavesData(request), findsData(request));
}

/** The request makes a difference: a read finds data, and a write stores or removes some. */
export function matters(request: SymbolicRequest): Claim {
  if (request.plan.operation === "read") return findsData(request);
  return noneOf(noneOf(leavesData(request), findsData(request)));
}

/** The write leaves another leaf, or another kind of value, than it found. */
export function changesValue(request: SymbolicRequest, depth?: number): Claim {
  const before: Spot = { request, moment: "before", depth };
  const comparable = (data: Data): unknown => (typeof data?.value === "object" ? Object : data?.value);
  return about(
    { request, moment: "after", depth },
    (slot, logic) => not(alike(logic, slot, slotAt(before, logic))),
    (data, replay) => comparable(data) !== comparable(dataAt(before, replay)),
  );
}

export function holdsValueOf(spot: Spot, kind: Exclude<ValueKind, "null">): Claim {
  return about(
    spot,
    (slot, logic) => (kind === "children" ? slot.hasChildren : holdsKind(logic, slot, kind)),
    (data) => typeof data?.value === (kind === "children" ? "object" : kind),
  );
}

export function holdsTextLongerThan(spot: Spot, length: number): Claim {
  return about(
    spot,
    ({ leaves }, logic) =>
      logic.any(
        leaves.flatMap(({ when, value }) =>
          typeof value === "object" && value.type === "string"
            ? [logic.and(when, logic.less(constantSum(length), logic.lengthOf(value.text)))]
            : [],
        ),
      ),
    (data) => typeof data?.value === "string" && data.value.length > length,
  );
}

export function holdsUserId(spot: Spot): Claim {
  return about(
    spot,
    (slot, logic) => holdsLeaf(logic, slot, { type: "string", text: spot.request.plan.user.uid }),
    (data, replay) => data !== undefined && data.value === replay.attempt(spot.request).request.auth?.uid,
  );
}

/** The key at this depth of the request's place, counted from 1, is the user's id. */
export function keyIsUserId(request: SymbolicRequest, depth: number): Claim {
  const { uid, auth } = request.plan.user;
  return {
    formula: (logic) => logic.and(auth.exists, logic.equal(request.location.keys[depth - 1] as Text, uid)),
    holds: (replay) => replay.keys(request)[depth - 1] === replay.attempt(request).request.auth?.uid,
  };
}

/** A member of `auth`, such as `token.email_verified`, has this value. */
export function hasClaim(request: SymbolicRequest, path: string, value: string | boolean): Claim {
  const member = (json: Json | undefined, name: string): Json | undefined =>
    isRecord(json) ? json[name] : undefined;
  return {
    formula: (logic) =>
      holdsLeaf(
        logic,
        request.plan.user.claim(path),
        typeof value === "string" ? { type: "string", text: logic.literal(value) } : value,
      ),
    holds: (replay) => path.split(".").reduce(member, replay.attempt(request).request.auth) === value,
  };
}

/** The stored data nowhere holds the user's id, as a key or as a value, so it gives them no role and no record. */
export function isUnknownToDatabase(request: SymbolicRequest, exceptOnOwnPath = false): Claim {
  const { uid } = request.plan.user;
  const { stored, top } = request.world;
  return assumption((logic) => {
    const own = exceptOnOwnPath ? request.location : top;
    const isUserId = (text: Text | undefined): Formula => (text ? logic.equal(text, uid) : FALSE);
    const isOnOwnPath = ({ location: { keys } }: Cell): Formula =>
      logic.all(keys.map((key, i) => (own.keys[i] ? logic.equal(key, own.keys[i]) : FALSE)));
    const body = (cell: Cell): Formula => {
      if (cell.tree !== stored) return TRUE;
      const isUnderId = logic.any(cell.location.keys.map(isUserId));
      return logic.or(
        not(logic.or(isUnderId, holdsLeaf(logic, cell, { type: "string", text: uid }))),
        isOnOwnPath(cell),
      );
    };
    return logic.once(`unknown(${uid.id},${own.keys.map(({ id }) => id).join()})`, () =>
      logic.atom({ type: "everyCell", body }),
    );
  });
}

/** Neither the stored data nor the request's path holds the user's id. */
export function isStranger(request: SymbolicRequest): Claim {
  const ownKeys = request.plan.place.flatMap(({ except }, i) =>
    except ? [keyIsUserId(request, i + 1)] : [],
  );
  return allOf(noneOf(...ownKeys), isUnknownToDatabase(request));
}
