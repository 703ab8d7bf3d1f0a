import {
  childFor,
  excerpt,
  isValidKey,
  joinPath,
  type Rule,
  type RuleKind,
  type RuleNode,
  type RulesFile,
  splitPath,
} from "@rules-lint/language";
import { isRecord, type Json, type Request, RequestError } from "../request";
import { Consultation } from "./consultation";
import { childrenOf, type Data, dataAt, dataFromJson, invalidKey, withWrites } from "./data";
import { Effort } from "./effort";

export type { Consultation };

export interface Decision {
  readonly allowed: boolean;
  /** The locations asked for that no `.read` or `.write` granted. */
  readonly ungranted: readonly (readonly string[])[];
  /** The rules that ran, in order. */
  readonly trace: readonly Consultation[];
}

/** Judges a request as the server would. Throws a `RequestError` for one that no client could send. */
export function decide(file: RulesFile, request: Request): Decision {
  return new Attempt(request).decide(file);
}

/** A request, with the database before it and as it would be afterwards. */
export class Attempt {
  readonly before: Data;
  readonly after: Data;
  /** The locations that it reads or writes. Only an update has several. */
  readonly targets: readonly (readonly string[])[];

  /**
   * Requests that share a database can pass it as `before`, so that it is read only once. If the write is
   * one path of an update, `surroundings` is the database as the other paths leave it.
   */
  constructor(
    readonly request: Request,
    before?: Data,
    surroundings?: Json,
  ) {
    const { now } = request;
    this.before = before ?? dataFromJson(request.data, { now, stored: undefined });
    const writes = writesOf(request);
    this.targets = request.operation === "read" ? [keysOf(request.path)] : writes.map(([path]) => path);
    const server = { now, stored: this.before };
    this.after = withWrites(
      surroundings === undefined ? this.before : dataFromJson(surroundings, { now, stored: undefined }),
      writes.map(([path, value]) => [path, dataFromJson(value, server, path)]),
    );
  }

  decide(file: RulesFile): Decision {
    const kind = this.request.operation === "read" ? "read" : "write";
    const grants = new Trace(this, kind);
    const ungranted = this.targets.filter(
      (target) => !nodesAlong(file.root, target).some((visit) => grants.passes(visit)),
    );
    const validations = kind === "write" && ungranted.length === 0 ? this.validate(file) : [];
    const allowed = ungranted.length === 0 && validations.every(({ passed }) => passed);
    return { allowed, ungranted, trace: [...grants.consultations.values(), ...validations] };
  }

  /** Runs every `.validate` that concerns the write, whether or not it is granted. */
  validate({ root }: RulesFile): Consultation[] {
    const trace = new Trace(this, "validate");
    for (const target of this.targets)
      for (const visit of this.validatedNodes(root, target)) trace.passes(visit);
    return [...trace.consultations.values()];
  }

  /** Runs one rule at a location that its node matches, whether or not the server would get that far. */
  consult(rule: Rule, location: readonly string[], effort = new Effort()): Consultation {
    return new Consultation(this, rule, location, effort);
  }

  /** The ancestors, the target and whatever the write carries below it, unless they end up null. */
  private validatedNodes(root: RuleNode | undefined, target: readonly string[]): Visit[] {
    const along = nodesAlong(root, target).filter(([, location]) => dataAt(this.after, location));
    const [node, location] = along.at(-1) ?? [];
    return node && location?.length === target.length
      ? [...along, ...nodesBelow(node, target, dataAt(this.after, target))]
      : along;
  }
}

type Visit = readonly [node: RuleNode, location: readonly string[]];

/** The rules of one kind that have run. The paths of an update share ancestors, whose rules run only once. */
class Trace {
  readonly consultations = new Map<string, Consultation>();
  private readonly effort = new Effort();

  constructor(
    private readonly attempt: Attempt,
    private readonly kind: RuleKind,
  ) {}

  passes([node, location]: Visit): boolean {
    const [rule, path] = [node[this.kind], joinPath(location)];
    if (rule && !this.consultations.has(path))
      this.consultations.set(path, this.attempt.consult(rule, location, this.effort));
    return this.consultations.get(path)?.passed ?? false;
  }
}

/** The nodes that match a path, from the root for as far as the rules go. */
export function nodesAlong(root: RuleNode | undefined, path: readonly string[]): Visit[] {
  const visits: Visit[] = [];
  for (let node = root; node;) {
    const key = path[visits.length];
    visits.push([node, path.slice(0, visits.length)]);
    node = key === undefined || key === ".priority" ? undefined : childFor(node, key);
  }
  return visits;
}

function nodesBelow(node: RuleNode, location: readonly string[], data: Data): Visit[] {
  return [...childrenOf(data)].flatMap(([key, child]) => {
    const [next, below] = [childFor(node, key), [...location, key]];
    return next ? [[next, below] as const, ...nodesBelow(next, below, child)] : [];
  });
}

function writesOf({ operation, path, value }: Request): [path: string[], value: Json][] {
  if (operation !== "update") return operation === "write" ? [[keysOf(path), value ?? null]] : [];
  if (!isRecord(value))
    throw new RequestError("The value of an update must be an object that maps relative paths to values.");
  const writes = Object.entries(value).map(([relative, part]): [string[], Json] => [
    keysOf(`${path}/${relative}`),
    part,
  ]);
  const paths = writes.map(([keys]) => keys.map((key) => `/${key}`).join("") + "/").sort();
  const clash = paths.findIndex((outer, i) => paths[i + 1]?.startsWith(outer));
  const shown = (i: number): string => excerpt(joinPath(splitPath(paths[i] ?? "")), 100);
  if (clash >= 0)
    throw new RequestError(
      `An update cannot write both ${shown(clash)} and ${shown(clash + 1)}, which lies within it.`,
    );
  return writes;
}

/** Far past the server's 32. */
const LONGEST_PATH = 256;

function keysOf(path: string): string[] {
  const keys = splitPath(path);
  if (keys.length > LONGEST_PATH) throw new RequestError(`The path has more than ${LONGEST_PATH} levels.`);
  const invalid = keys.find((key, i) => !isValidKey(key) && (key !== ".priority" || i < keys.length - 1));
  if (invalid !== undefined) throw invalidKey(invalid, `in the path ${path}`);
  return keys;
}
