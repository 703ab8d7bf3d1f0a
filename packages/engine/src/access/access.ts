import {
  childFor,
  childNodes,
  isValidKey,
  mentions,
  type RuleNode,
  type RulesFile,
  splitPath,
  subtreeOf,
} from "@rules-lint/language";
import { invalidKey } from "../evaluator/data";
import { describePlace, type Place, placeOf } from "../solver";
import {
  type Action,
  type Audience,
  describeAudience,
  describeConditions,
  type Permission,
  type Permissions,
} from "./audience";
import { Survey } from "./survey";

export interface PathAccess extends Permissions {
  /** As `/users/$uid`. */
  readonly path: string;
  /** Whether the rules at this path itself change who gets through. */
  readonly changesAccess: boolean;
  /** The paths below that are not listed, since they grant nothing more and shut no audience out. */
  readonly folded: readonly string[];
}

export interface Access {
  /** Parents before children, in the order of the file. */
  readonly paths: readonly PathAccess[];
}

/**
 * Who can do what at a path and below it. The file must load. The path may hold actual keys or
 * `$wildcards`, and throws a `RequestError` if it holds anything else.
 */
export function access(file: RulesFile, path = "/"): Access {
  const table = new Table(new Survey(file));
  const { node, place } = resolve(file, path);
  if (node) return { paths: table.rowsFrom(node, true) };
  return {
    paths: [{ path: describePlace(place), ...table.permissionsAt(place), changesAccess: false, folded: [] }],
  };
}

/** Who can do what at that one path. */
export function permissionsAt(file: RulesFile, path: string): Permissions {
  return new Table(new Survey(file)).permissionsAt(resolve(file, path).place);
}

class Table {
  private readonly known = new Map<Place, Permissions>();

  constructor(private readonly survey: Survey) {}

  permissionsAt(place: Place): Permissions {
    const at = (action: Action): Permission => this.survey.permission(place, action);
    const permissions = this.known.get(place) ?? {
      read: at("read"),
      create: at("create"),
      update: at("update"),
      delete: at("delete"),
    };
    this.known.set(place, permissions);
    return permissions;
  }

  /** No rows at all for a subtree that adds nothing, unless it was asked for. */
  rowsFrom(node: RuleNode, isAskedFor = false): PathAccess[] {
    const changesAccess = this.changesAccess(node);
    // Before the children, which may use up the solver's budget.
    if (changesAccess || isAskedFor) this.permissionsAt(placeOf(node));
    const children = childNodes(node)
      .sort((a, b) => a.keySpan.start - b.keySpan.start)
      .map((child) => ({ child, rows: this.rowsFrom(child) }));
    const below = children.flatMap(({ rows }) => rows);
    if (!changesAccess && below.length === 0 && !isAskedFor) return [];
    const folded = children.flatMap(({ child, rows }) =>
      rows.length > 0 ? [] : subtreeOf(child).map(({ path }) => path),
    );
    return [{ path: node.path, ...this.permissionsAt(placeOf(node)), changesAccess, folded }, ...below];
  }

  private changesAccess(node: RuleNode): boolean {
    const { read, write, validate, parent } = node;
    if ([read, write].some((grant) => grant && this.survey.mayAdd(grant))) return true;
    if (!parent || !validate?.expression) return false;
    // A named field that is refused outright is kept from users on purpose. `$other` only closes a schema.
    const isReserved = !node.isWildcard && validate.source.trim() === "false";
    if (!isReserved && !mentions(validate.expression, "auth", "data", "root")) return false;
    const [own, above] = [this.permissionsAt(placeOf(node)), this.permissionsAt(placeOf(parent))];
    // Creating a field has other conditions than creating its entry, whatever its `.validate` says.
    const inFull = (audience: Audience): string => describeAudience(audience) + describeConditions(audience);
    return shutsOut(own.create, above.create, describeAudience) || shutsOut(own.update, above.update, inFull);
  }
}

function shutsOut(own: Permission, above: Permission, describe: (audience: Audience) => string): boolean {
  const names = own.audiences.map(describe);
  return above.audiences.some((audience) => !names.includes(describe(audience)));
}

/** A key stands for the node whose rules apply to it. The node is absent past the end of the rules. */
function resolve({ root }: RulesFile, path: string): { node: RuleNode | undefined; place: Place } {
  let node = root;
  let place: Place = node ? placeOf(node) : [];
  for (const key of splitPath(path)) {
    const isWildcard = key.startsWith("$");
    if (!isWildcard && !isValidKey(key)) throw invalidKey(key, `in the path ${path}`);
    const except = [...(node?.children.keys() ?? [])];
    node = node && (isWildcard ? node.wildcard : childFor(node, key));
    place = node ? placeOf(node) : [...place, isWildcard ? { key, except } : { key }];
  }
  return { node, place };
}
