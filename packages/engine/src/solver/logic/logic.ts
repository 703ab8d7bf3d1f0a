import { forbiddenCharacter, isValidKey } from "@rules-lint/language";
import { passesTextTest, type TextTest } from "../../evaluator/strings";
import { numberToText } from "../../evaluator/values";
import { complementOf, rangesIn } from "../../regex/character-set";
import { type Language, matches } from "../../regex/language";
import { Circuit, FALSE, type Formula, formulaOf, not, TooComplex, TRUE } from "./circuit";
import {
  addScaled,
  type Atom,
  constantSum,
  type DerivedText,
  keyOfSum,
  type LiteralText,
  type NumberVariable,
  type Sum,
  type Text,
  type TextVariable,
  variableSum,
} from "./terms";

export const KEYS: Language = {
  type: "repeat",
  item: { type: "character", set: complementOf(rangesIn("\x00\x1f\x7f\x7f#$./[[]]")) },
  min: 1,
  max: Infinity,
};

/** Past this, a computed constant is treated as unknown, so that nested replace() calls stay cheap. */
const LONGEST_CONSTANT = 2000;
/** Each `+` names all the parts before it, which takes quadratic time. */
const MOST_PARTS = 200;

/** Makes terms and atoms, once each, and works out on the spot whatever is already known. */
export class Logic extends Circuit<Atom> {
  private lastId = 0;
  private readonly literals = new Map<string, LiteralText>();
  private readonly known = new Map<string, unknown>();
  private readonly languageIds = new Map<Language, number>();

  /** Makes the thing with this name at its first use, and returns the same one afterwards. */
  once<T>(name: string, make: () => T): T {
    let thing = this.known.get(name) as T | undefined;
    if (thing === undefined) this.known.set(name, (thing = make()));
    return thing;
  }

  newId(): number {
    return ++this.lastId;
  }

  bit(): Formula {
    return this.atom({ type: "bit" });
  }

  literal(value: string): LiteralText {
    let literal = this.literals.get(value);
    if (!literal) this.literals.set(value, (literal = { id: this.newId(), type: "literal", value }));
    return literal;
  }

  text(traits: Omit<TextVariable, "id" | "type">): TextVariable {
    return { id: this.newId(), type: "variable", ...traits };
  }

  number(traits: Omit<NumberVariable, "id"> = {}): Sum {
    return variableSum({ id: this.newId(), ...traits });
  }

  derive(operation: string, operands: readonly Text[], compute: DerivedText["compute"]): Text {
    const values = operands.flatMap((operand) => (operand.type === "literal" ? [operand.value] : []));
    const isKnown =
      values.length === operands.length && (operation === "+" || values.join("").length < LONGEST_CONSTANT);
    if (isKnown) return this.literal(compute(values));
    const name = `${operation}(${operands.map(({ id }) => id).join()})`;
    return this.once(name, (): Text => ({ id: this.newId(), type: "derived", operation, operands, compute }));
  }

  concat(texts: readonly Text[]): Text {
    const parts: Text[] = [];
    for (const part of texts.flatMap(partsOfText)) {
      const last = parts.at(-1);
      if (part.type === "literal" && last?.type === "literal")
        parts[parts.length - 1] = this.literal(last.value + part.value);
      else if (part.type !== "literal" || part.value !== "") parts.push(part);
    }
    if (parts.length > MOST_PARTS) throw new TooComplex();
    return parts.length === 1 && parts[0] ? parts[0] : this.derive("+", parts, (values) => values.join(""));
  }

  numberText(number: Sum): Text {
    if (number.terms.size === 0) return this.literal(numberToText(number.constant));
    return this.once(`text(${keyOfSum(number)})`, (): Text => {
      return {
        id: this.newId(),
        type: "derived",
        operation: `text${this.newId()}`,
        operands: [],
        number,
        compute: () => "",
      };
    });
  }

  lengthOf(text: Text): Sum {
    return partsOfText(text).reduce((sum, part) => {
      if (part.type === "literal") return addScaled(sum, 1, constantSum(part.value.length));
      const least = part.type === "variable" && part.isKey ? 1 : 0;
      return addScaled(
        sum,
        1,
        this.once(`length${part.id}`, () => this.number({ isInteger: true, least, lengthOf: part })),
      );
    }, constantSum(0));
  }

  equal(a: Text, b: Text): Formula {
    if (a === b) return TRUE;
    if (a.type === "literal" && (b.type === "literal" || (isSurelyKey(b) && !isValidKey(a.value))))
      return FALSE;
    if (b.type === "literal" && isSurelyKey(a) && !isValidKey(b.value)) return FALSE;
    const [subject, other] = a.id < b.id ? [a, b] : [b, a];
    return this.once(`${subject.id}=${other.id}`, () => this.atom({ type: "equal", subject, other }));
  }

  test(subject: Text, test: TextTest | "precedes", other: Text): Formula {
    if (subject === other) return formulaOf(test !== "precedes");
    if (subject.type === "literal" && other.type === "literal")
      return formulaOf(passesTest(test, subject.value, other.value));
    return this.once(`${subject.id}${test}${other.id}`, () =>
      this.atom({ type: "test", subject, test, other }),
    );
  }

  matches(subject: Text, language: Language): Formula {
    if (subject.type === "literal") return formulaOf(matches(language, subject.value));
    if (!this.languageIds.has(language)) this.languageIds.set(language, this.newId());
    return this.once(`${subject.id}~${this.languageIds.get(language)}`, () =>
      this.atom({ type: "matches", subject, language }),
    );
  }

  isKey(text: Text): Formula {
    if (text.type === "literal") return formulaOf(isValidKey(text.value));
    return isSurelyKey(text) ? TRUE : this.matches(text, KEYS);
  }

  atMost(a: Sum, b: Sum): Formula {
    if (a.terms.size + b.terms.size === 0) return formulaOf(a.constant <= b.constant);
    const sum = addScaled(a, -1, b);
    if (sum.terms.size === 0 || !Number.isFinite(sum.constant)) return formulaOf(sum.constant <= 0);
    return this.once(`${keyOfSum(sum)}<=0`, () => this.atom({ type: "atMostZero", sum }));
  }

  less(a: Sum, b: Sum): Formula {
    return Number.isNaN(a.constant) || Number.isNaN(b.constant) ? FALSE : not(this.atMost(b, a));
  }

  sameNumber(a: Sum, b: Sum): Formula {
    return this.and(this.atMost(a, b), this.atMost(b, a));
  }
}

export function passesTest(test: TextTest | "precedes", subject: string, other: string): boolean {
  return test === "precedes" ? subject < other : passesTextTest(test, subject, other);
}

/** The pieces of a concatenation, or the text itself. */
export function partsOfText(text: Text): readonly Text[] {
  return text.type === "derived" && text.operation === "+" ? text.operands : [text];
}

function isSurelyKey(text: Text): boolean {
  if (text.type === "variable") return text.isKey;
  if (text.type === "literal") return text.value !== "" && forbiddenCharacter(text.value) === undefined;
  return ["+", "toLowerCase", "toUpperCase"].includes(text.operation) && text.operands.every(isSurelyKey);
}
