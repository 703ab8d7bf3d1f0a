import { numberToText } from "../../evaluator/values";
import { KEYS, partsOfText } from "../logic/logic";
import type { Budget } from "../logic/search";
import type { DerivedText, Text } from "../logic/terms";
import type { Facts, TextClass } from "./facts";
import { namesFor } from "./names";
import { type NumberValues, valueOfSum } from "./number-values";
import { type Demands, meets, noDemands, requirementsOn, sample } from "./texts";

/** A string of this length makes no example that anyone would read, and the server stores none longer. */
const LONGEST_SAMPLE = 10_000_000;

/** Picks a readable string for each class of texts. It does its best; the replay judges the result. */
export class TextValues {
  private readonly values = new Map<TextClass, string>();
  private readonly underway = new Set<TextClass>();
  /** Classes are different strings, so no value is given out twice where that could matter. */
  private readonly taken = new Set<string>();
  private readonly literals = new Set<string>();
  private readonly compared = new Set<TextClass>();
  private readonly keys = new Set<TextClass>();
  /** The results that a class is the operand of, such as its lower case. */
  private readonly resultsOf = new Map<TextClass, DerivedText[]>();

  constructor(
    private readonly facts: Facts,
    private readonly demands: ReadonlyMap<TextClass, Demands>,
    private readonly numbers: NumberValues,
    /** Roles that say more than the variables' own. */
    private readonly roles: ReadonlyMap<Text, string>,
    private readonly budget: Budget,
  ) {
    for (const { atom } of facts.of("equal")) {
      const [a, b] = [facts.classOf(atom.subject), facts.classOf(atom.other)];
      if (a.value === undefined && b.value === undefined) this.compared.add(a).add(b);
    }
    for (const { location } of facts.cells) if (location.key) this.keys.add(facts.classOf(location.key));
    for (const text of facts.texts) {
      if (text.type === "literal") this.literals.add(text.value);
      const open =
        text.type === "derived"
          ? text.operands.map((operand) => facts.classOf(operand)).find(({ value }) => value === undefined)
          : undefined;
      if (open) this.resultsOf.set(open, [...(this.resultsOf.get(open) ?? []), text as DerivedText]);
    }
  }

  valueOf(text: Text): string {
    return this.valueOfClass(this.facts.classOf(text)) ?? "";
  }

  /** Undefined for a class that is being chosen further up the stack. */
  private readonly valueOfClass = (texts: TextClass): string | undefined => {
    const known = texts.value ?? this.values.get(texts);
    if (known !== undefined || this.underway.has(texts)) return known;
    this.underway.add(texts);
    const value = this.computed(texts) ?? this.chosen(texts);
    this.underway.delete(texts);
    this.values.set(texts, value);
    this.taken.add(value);
    return value;
  };

  private computed({ members }: TextClass): string | undefined {
    for (const member of members) {
      if (member.type !== "derived") continue;
      if (member.number) return numberToText(valueOfSum(member.number, this.numbers));
      const operands = member.operands.flatMap(
        (operand) => this.valueOfClass(this.facts.classOf(operand)) ?? [],
      );
      if (operands.length === member.operands.length) return member.compute(operands);
    }
    return undefined;
  }

  private chosen(texts: TextClass): string {
    const { facts, valueOfClass } = this;
    const variables = texts.members.filter((member) => member.type === "variable");
    const isKey = this.keys.has(texts) || variables.some((variable) => variable.isKey);
    const demands = this.demandsOn(texts, isKey);
    const mustDiffer = isKey || this.compared.has(texts) || this.resultsOf.has(texts);
    const roles = [
      ...variables.flatMap((variable) => this.roles.get(variable) ?? []),
      ...variables.map(({ role }) => role),
    ];
    const role = roles.find((candidate) => candidate === "uid") ?? roles.find(Boolean) ?? "";

    const implied = this.impliedByResult(texts);
    if (implied !== undefined) return implied;
    const parts = demands.tests.flatMap(({ atom, isTrue }) =>
      isTrue ? (valueOfClass(facts.classOf(atom.other)) ?? []) : [],
    );
    const { min, max } = demands.length;
    for (const name of min <= LONGEST_SAMPLE ? namesFor(role, isKey) : []) {
      const spellings = [name, ...parts.flatMap((part) => [name.replace(/@.*/, "") + part, part + name])];
      const fitting = spellings.map((spelling) => spelling.slice(0, max).padEnd(min, "x"));
      const found = fitting.find(
        (value) =>
          !this.literals.has(value) &&
          !(mustDiffer && this.taken.has(value)) &&
          meets(facts, texts, value, demands, valueOfClass),
      );
      if (found !== undefined) return found;
      if (!mustDiffer && !this.literals.has(name)) break;
    }
    const requirements = requirementsOn(facts, texts, demands, valueOfClass);
    const excluded = [...demands.excluded, ...this.literals, ...(mustDiffer ? this.taken : [])];
    return (
      sample(requirements, excluded, demands.length, this.budget) ??
      sample(requirements, demands.excluded, demands.length, this.budget) ??
      ""
    );
  }

  /** What is asked of `x.toLowerCase()` or `x.replace(…)` is asked of `x`, which those mostly leave as it is. */
  private demandsOn(texts: TextClass, isKey: boolean): Demands {
    const own = this.demands.get(texts) ?? noDemands();
    const results = (this.resultsOf.get(texts) ?? [])
      .filter(({ operation }) => operation !== "+")
      .map((result) => this.facts.classOf(result));
    const inherited = results.flatMap((result) =>
      requirementsOn(this.facts, result, this.demands.get(result) ?? noDemands(), ({ value }) => value),
    );
    const mayBeKey = isKey && !own.requirements.some(({ language }) => language === KEYS);
    return {
      ...own,
      requirements: [
        ...own.requirements,
        ...inherited,
        ...(mayBeKey ? [{ language: KEYS, isMatched: true }] : []),
      ],
    };
  }

  /** Works back from a result that must have a certain value, as in `'user_' + x === 'user_7'`. */
  private impliedByResult(texts: TextClass): string | undefined {
    for (const result of this.resultsOf.get(texts) ?? []) {
      const resultClass = this.facts.classOf(result);
      const wanted = resultClass.value ?? this.values.get(resultClass);
      if (wanted === undefined) continue;
      if (result.operation !== "+") return wanted;
      const parts = partsOfText(result).map((part) => this.facts.classOf(part));
      const spell = (some: TextClass[]): string => some.map((part) => part.value ?? "").join("");
      const at = parts.indexOf(texts);
      return wanted.slice(
        spell(parts.slice(0, at)).length,
        wanted.length - spell(parts.slice(at + 1)).length,
      );
    }
    return undefined;
  }
}
