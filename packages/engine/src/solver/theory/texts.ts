import { setOf } from "../../regex/character-set";
import { ANY_TEXT, exactly, type Language, matches } from "../../regex/language";
import { type LengthRange, type Requirement, sampleText } from "../../regex/sample";
import type { Formula } from "../logic/circuit";
import { KEYS, passesTest } from "../logic/logic";
import type { Budget } from "../logic/search";
import type { AtomOf, Fact, Facts, TextClass } from "./facts";

/** What the facts ask of one class of texts. */
export interface Demands {
  readonly requirements: Requirement[];
  /** Literals that it must differ from. */
  readonly excluded: string[];
  readonly tests: Fact<AtomOf<"test">>[];
  length: LengthRange;
  readonly reasons: Formula[];
}

export type TextVerdict =
  { readonly conflict: readonly Formula[] } | { readonly demands: ReadonlyMap<TextClass, Demands> };

export function noDemands(): Demands {
  return { requirements: [], excluded: [], tests: [], length: { min: 0, max: Infinity }, reasons: [] };
}

/** Looks for facts about strings that cannot all hold. */
export function checkTexts(facts: Facts, budget: Budget): TextVerdict {
  const conflict = facts.clash ?? contradictedPair(facts);
  if (conflict) return { conflict };
  const demands = demandsIn(facts);
  for (const [texts, demand] of demands) {
    if (!canBeMet(facts, texts, demand, budget)) return { conflict: [...texts.reasons, ...demand.reasons] };
  }
  return { demands };
}

/** Equal texts said to differ, or one test said to go both ways. */
function contradictedPair(facts: Facts): Formula[] | undefined {
  const seen = new Map<string, Fact>();
  for (const fact of [...facts.of("equal"), ...facts.of("test")]) {
    const { atom, isTrue, literal } = fact;
    const [subject, other] = [facts.classOf(atom.subject), facts.classOf(atom.other)];
    if (subject === other && isTrue !== (atom.type === "equal" || atom.test !== "precedes"))
      return [literal, ...subject.reasons];
    if (atom.type === "equal") continue;
    const signature = `${subject.members[0]?.id}${atom.test}${other.members[0]?.id}`;
    const twin = seen.get(signature) ?? fact;
    if (twin.isTrue !== isTrue) return [literal, twin.literal, ...subject.reasons, ...other.reasons];
    seen.set(signature, fact);
  }
  return undefined;
}

function demandsIn(facts: Facts): Map<TextClass, Demands> {
  const all = new Map<TextClass, Demands>();
  const on = (texts: TextClass, ...reasons: Formula[]): Demands => {
    const demands = all.get(texts) ?? noDemands();
    all.set(texts, demands);
    demands.reasons.push(...reasons);
    return demands;
  };
  for (const { atom, isTrue, literal } of facts.of("matches")) {
    on(facts.classOf(atom.subject), literal).requirements.push({
      language: atom.language,
      isMatched: isTrue,
    });
  }
  for (const fact of facts.of("test")) {
    const [subject, other] = [facts.classOf(fact.atom.subject), facts.classOf(fact.atom.other)];
    on(subject, fact.literal, ...other.reasons).tests.push(fact);
    if (other.value === undefined) on(other, fact.literal, ...subject.reasons).tests.push(fact);
  }
  for (const { atom, isTrue, literal } of facts.of("atMostZero")) {
    const [[variable, coefficient] = [], second] = atom.sum.terms;
    if (!variable?.lengthOf || !coefficient || second) continue;
    const demands = on(facts.classOf(variable.lengthOf), literal);
    const edge = -atom.sum.constant / coefficient;
    const { min, max } = demands.length;
    demands.length =
      coefficient > 0 === isTrue
        ? { min, max: Math.min(max, isTrue ? Math.floor(edge) : Math.ceil(edge) - 1) }
        : { min: Math.max(min, isTrue ? Math.ceil(edge) : Math.floor(edge) + 1), max };
  }
  for (const text of facts.texts) {
    const texts = facts.classOf(text);
    const mayMatter = all.has(texts) || texts.value !== undefined;
    if (text.type === "variable" && text.isKey && mayMatter)
      on(texts).requirements.push({ language: KEYS, isMatched: true });
  }
  for (const { atom, isTrue, literal } of facts.of("equal")) {
    const [a, b] = [facts.classOf(atom.subject), facts.classOf(atom.other)];
    const [open, known] = a.value === undefined ? [a, b] : [b, a];
    if (isTrue || open.value !== undefined || known.value === undefined || !all.has(open)) continue;
    on(open, literal, ...known.reasons).excluded.push(known.value);
  }
  return all;
}

function canBeMet(facts: Facts, texts: TextClass, demands: Demands, budget: Budget): boolean {
  const valueOf = (other: TextClass): string | undefined => other.value;
  const { value } = texts;
  if (value !== undefined) return meets(facts, texts, value, demands, valueOf);
  const requirements = requirementsOn(facts, texts, demands, valueOf);
  // With no pattern but that of keys, there are more texts than any rule can exclude.
  const isEasy =
    demands.length.max >= Math.max(1, demands.length.min) &&
    requirements.every(({ language, isMatched }) => language === KEYS && isMatched);
  return isEasy || sample(requirements, demands.excluded, demands.length, budget) !== null;
}

export type ValueLookup = (texts: TextClass) => string | undefined;

/** Whether a value meets the demands, as far as the other texts in them are known. */
export function meets(
  facts: Facts,
  texts: TextClass,
  value: string,
  demands: Demands,
  valueOf: ValueLookup,
): boolean {
  const passes = ({ atom, isTrue }: Fact<AtomOf<"test">>): boolean => {
    const [subject, other] = [atom.subject, atom.other].map((text) =>
      facts.classOf(text) === texts ? value : valueOf(facts.classOf(text)),
    );
    return subject === undefined || other === undefined || passesTest(atom.test, subject, other) === isTrue;
  };
  const { length, excluded, tests, requirements } = demands;
  if (value.length < length.min || value.length > length.max || excluded.includes(value)) return false;
  return (
    tests.every(passes) &&
    requirements.every(({ language, isMatched }) => matches(language, value) === isMatched)
  );
}

/** The demands as languages. A test against a text that is not known yet asks nothing. */
export function requirementsOn(
  facts: Facts,
  texts: TextClass,
  demands: Demands,
  valueOf: ValueLookup,
): Requirement[] {
  const fromTests = demands.tests.flatMap(({ atom: { subject, test, other }, isTrue }): Requirement[] => {
    const isSubject = facts.classOf(subject) === texts;
    const known = valueOf(facts.classOf(isSubject ? other : subject));
    if (known === undefined || (!isSubject && test !== "precedes")) return [];
    if (!isSubject)
      return [
        { language: { type: "choice", items: [exactly(known), preceding(known)] }, isMatched: !isTrue },
      ];
    if (test === "precedes") return [{ language: preceding(known), isMatched: isTrue }];
    const items = [
      ...(test === "beginsWith" ? [] : [ANY_TEXT]),
      exactly(known),
      ...(test === "endsWith" ? [] : [ANY_TEXT]),
    ];
    return [{ language: { type: "sequence", items }, isMatched: isTrue }];
  });
  return [...demands.requirements, ...fromTests];
}

/** Rules out an excluded text only once the search has come up with it, since most never matter. */
export function sample(
  requirements: readonly Requirement[],
  excluded: readonly string[],
  length: LengthRange,
  budget: Budget,
): string | null | undefined {
  const avoided: Language[] = [];
  for (;;) {
    const avoiding: Requirement = { language: { type: "choice", items: [...avoided] }, isMatched: false };
    const text = sampleText([...requirements, avoiding], length, (steps) => budget.spend(steps));
    if (typeof text !== "string" || !excluded.includes(text)) return text;
    avoided.push(exactly(text));
  }
}

/** The strings that sort before `text`. */
function preceding(text: string): Language {
  return text.split("").reduceRight<Language>(
    (rest, unit) => ({
      type: "choice",
      items: [
        exactly(""),
        {
          type: "sequence",
          items: [{ type: "character", set: setOf([[0, unit.charCodeAt(0) - 1]]) }, ANY_TEXT],
        },
        { type: "sequence", items: [exactly(unit), rest] },
      ],
    }),
    { type: "choice", items: [] },
  );
}
