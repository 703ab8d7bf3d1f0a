import { Kind, PRIMITIVE } from "./type";

export interface Parameter {
  readonly name: string;
  readonly kinds: number;
  readonly isOptional?: boolean;
}

/** A variable, a property or, if it has parameters, a method. */
export interface Builtin {
  readonly name: string;
  /** What it is, or what calling it gives. */
  readonly kinds: number;
  readonly parameters?: readonly Parameter[];
  /** Also usable without the call, as Wilddog's `length` is. */
  readonly isAlsoProperty?: boolean;
  readonly help: string;
  readonly pitfall?: string;
  /** The server takes it, but no document mentions it, so it is never suggested. */
  readonly isUndocumented?: boolean;
}

export type BuiltinTable = ReadonlyMap<string, Builtin>;

export function tableOf(...builtins: readonly Builtin[]): BuiltinTable {
  return new Map(builtins.map((builtin) => [builtin.name, builtin]));
}

export function documentedNames(table: BuiltinTable): string[] {
  return [...table.values()].filter((builtin) => !builtin.isUndocumented).map(({ name }) => name);
}

/** As `child(path: string): snapshot`. */
export function signatureOf({ name, parameters, kinds }: Builtin): string {
  const list = parameters?.map(parameterLabel).join(", ");
  return `${name}${list === undefined ? "" : `(${list})`}: ${typeLabel(kinds)}`;
}

export function parameterLabel({ name, kinds, isOptional }: Parameter): string {
  return `${name}${isOptional ? "?" : ""}: ${typeLabel(kinds)}`;
}

function typeLabel(kinds: number): string {
  if ((kinds & PRIMITIVE) === PRIMITIVE) return "any";
  const names = Object.entries(Kind).filter(([, kind]) => kinds & kind);
  return names.map(([name]) => (name === "array" ? "string[]" : name)).join(" | ");
}
