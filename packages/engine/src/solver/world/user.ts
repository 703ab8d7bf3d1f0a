import type { Dialect } from "@rules-lint/language";
import { type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { Text } from "../logic/terms";
import { type Cell, type Shape, Tree } from "./cell";
import { Location } from "./location";
import { holdsLeaf } from "./slot";

/**
 * - `anyone`: signed in or not, with any id and any claims.
 * - `member`: signed in, with any id, and only the claims that anybody can get by signing up.
 * - `newcomer`: a member whose id is a fixed name, so no rule that names an id lets them in.
 */
export type UserKind = "anyone" | "signedOut" | "member" | "newcomer";

const SELF_SERVICE_CLAIMS = [
  "uid",
  "provider",
  "token",
  "token.sub",
  "token.user_id",
  "token.email_verified",
  "token.firebase",
  "token.firebase.sign_in_provider",
];
const COPIES_OF_UID = ["uid", "token.sub", "token.user_id"];

/** The `auth` of a request. */
export class User {
  readonly auth: Cell;
  readonly uid: Text;
  /** What else is true of this kind of user. */
  readonly assumption: Formula;

  constructor(
    logic: Logic,
    private readonly dialect: Dialect,
    readonly kind: UserKind,
    readonly name: string,
  ) {
    this.uid = kind === "newcomer" ? logic.literal(name) : logic.text({ isKey: true, role: "uid" });
    this.auth = new Tree(logic, (location) => this.shapeAt(location)).at(new Location());
    const usesCustomToken = (path: string): Formula =>
      holdsLeaf(logic, this.claim(path), { type: "string", text: logic.literal("custom") });
    this.assumption =
      kind === "anyone"
        ? TRUE
        : not(logic.or(usesCustomToken("provider"), usesCustomToken("token.firebase.sign_in_provider")));
  }

  /** The member of `auth` at a path such as `token.email`. */
  claim(path: string): Cell {
    const { tree, location } = this.auth;
    return tree.at(location.descend(path.split(".").map((name) => tree.logic.literal(name))));
  }

  private shapeAt({ keys }: Location): Shape {
    if (keys.length === 0)
      return { kinds: this.kind === "signedOut" ? [] : ["object"], isRequired: this.kind !== "anyone" };
    const path = keys
      .map((key) => (key.type === "literal" && !key.value.includes(".") ? key.value : "*"))
      .join(".");
    const claim = this.dialect.claims.find((known) => known.path === path);
    if (this.kind !== "anyone" && !(claim && SELF_SERVICE_CLAIMS.includes(path))) return { kinds: [] };
    if (!claim) return {};
    return {
      kinds: [claim.type],
      isRequired: path === "uid" || path === "token",
      text: COPIES_OF_UID.includes(path) ? this.uid : undefined,
    };
  }
}
