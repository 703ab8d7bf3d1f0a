import {
  type JsonObject,
  type JsonString,
  locateInString,
  parseExpression,
  partsOf,
  type RulesFile,
  type Span,
} from "@rules-lint/language";
import { codeLexemes } from "./lexemes";
import { ruleKindOf } from "./rule-text";

export interface Wildcard {
  readonly name: string;
  /** The key, without its quotes. */
  readonly declaration: Span;
  readonly uses: Span[];
  /** The wildcards on the way to it, outermost first. */
  readonly outer: readonly Wildcard[];
  /** The object that has it as a key. */
  readonly holder: JsonObject;
}

const found = new WeakMap<RulesFile, Wildcard[]>();

/** Read from the JSON, so that a rename also reaches duplicates and rules that do not parse. */
export function wildcardsIn(file: RulesFile): readonly Wildcard[] {
  const wildcards = found.get(file) ?? (file.root ? collect(file.root.object, []) : []);
  found.set(file, wildcards);
  return wildcards;
}

/** The wildcard that is declared or used at an offset, and that place. */
export function wildcardAt(file: RulesFile, offset: number): { wildcard: Wildcard; span: Span } | undefined {
  for (const wildcard of wildcardsIn(file)) {
    const span = placesOf(wildcard).find(({ start, end }) => start <= offset && offset <= end);
    if (span) return { wildcard, span };
  }
  return undefined;
}

/** The declaration, then the uses in file order. */
export function placesOf({ declaration, uses }: Wildcard): Span[] {
  return [declaration, ...uses];
}

function collect(holder: JsonObject, outer: readonly Wildcard[]): Wildcard[] {
  return holder.members.flatMap(({ key, value }) => {
    if (value.type === "string" && ruleKindOf(key.value)) addUses(value, outer);
    if (value.type !== "object") return [];
    if (!key.value.startsWith("$")) return collect(value, outer);
    const wildcard: Wildcard = { name: key.value, declaration: key.content, uses: [], outer, holder };
    return [wildcard, ...collect(value, [...outer, wildcard])];
  });
}

function addUses(rule: JsonString, scope: readonly Wildcard[]): void {
  for (const variable of scope.length > 0 ? variablesIn(rule.value) : []) {
    scope.findLast(({ name }) => name === variable.name)?.uses.push(locateInString(rule, variable));
  }
}

function variablesIn(source: string): (Span & { name: string })[] {
  const { expression } = parseExpression(source);
  if (expression) return partsOf(expression).filter((part) => part.type === "variable");
  return codeLexemes(source)
    .filter(({ type }, i, lexemes) => type === "name" && lexemes[i - 1]?.text !== ".")
    .map(({ text, start, end }) => ({ name: text, start, end }));
}
