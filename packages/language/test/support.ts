import { type DialectName, parseRules, type Problem, type Repair, type RuleKind } from "../src";

/** A file with this one rule at /items/$id. */
export function fileWith(rule: string, kind: RuleKind = "write"): string {
  return JSON.stringify({ rules: { items: { $id: { [`.${kind}`]: rule } } } });
}

/** A file with these members in its root node. */
export function inRules(members: string): string {
  return `{ "rules": {\n${members}\n} }`;
}

export function problemsIn(text: string, dialect?: DialectName): readonly Problem[] {
  return parseRules(text, dialect).problems;
}

/** The kind of each problem, with the text that it underlines. */
export function faultsIn(text: string, dialect?: DialectName): string[] {
  return problemsIn(text, dialect).map(({ kind, span }) => `${kind} ${text.slice(span.start, span.end)}`);
}

export function kindsIn(text: string, dialect?: DialectName): string[] {
  return problemsIn(text, dialect).map(({ kind }) => kind);
}

export function repaired(text: string, { edits }: Repair): string {
  return edits
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce(
      (result, { span, text: part }) => result.slice(0, span.start) + part + result.slice(span.end),
      text,
    );
}
