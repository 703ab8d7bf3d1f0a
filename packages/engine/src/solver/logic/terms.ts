import type { TextTest } from "../../evaluator/strings";
import type { Language } from "../../regex/language";
import type { Cell } from "../world/cell";
import type { Location } from "../world/location";
import type { Formula } from "./circuit";

/** A string that is not known yet. Equal terms are the same object. */
export type Text = LiteralText | TextVariable | DerivedText;

export interface LiteralText {
  readonly id: number;
  readonly type: "literal";
  readonly value: string;
}

export interface TextVariable {
  readonly id: number;
  readonly type: "variable";
  readonly isKey: boolean;
  /** What it stands for, such as `$postId` or `owner`. A witness names its value after that. */
  readonly role: string;
  readonly cell?: Cell;
  universal?: Universal;
}

export interface DerivedText {
  readonly id: number;
  readonly type: "derived";
  readonly operation: string;
  readonly operands: readonly Text[];
  /** The number that it spells, if that is what it is. */
  readonly number?: Sum;
  readonly compute: (operands: readonly string[]) => string;
}

export interface NumberVariable {
  readonly id: number;
  readonly isInteger?: boolean;
  readonly least?: number;
  readonly preferred?: number;
  readonly cell?: Cell;
  readonly lengthOf?: Text;
  /** What it really is, where the solver treats it as any number. It guides witnesses and proves nothing. */
  readonly remainderOf?: { readonly dividend: Sum; readonly divisor: number };
}

/** A constant plus multiples of variables. A constant of NaN makes it NaN. */
export interface Sum {
  readonly constant: number;
  readonly terms: ReadonlyMap<NumberVariable, number>;
}

/**
 * A statement about every child of a location. `holds` is `body` for one key that stands for a
 * counterexample, if there is any. So `holds` implies `body` for each other key, on demand.
 */
export interface Universal {
  readonly location: Location;
  readonly holds: Formula;
  readonly body: (key: Text) => Formula;
}

export type Atom =
  | { readonly type: "bit"; readonly cell?: Cell }
  | { readonly type: "equal"; readonly subject: Text; readonly other: Text }
  | {
      readonly type: "test";
      readonly subject: Text;
      readonly test: TextTest | "precedes";
      readonly other: Text;
    }
  | { readonly type: "matches"; readonly subject: Text; readonly language: Language }
  | { readonly type: "atMostZero"; readonly sum: Sum }
  /** If true, `body` holds for every cell that exists. If false, it says nothing. */
  | {
      readonly type: "everyCell";
      readonly body: (cell: Cell) => Formula;
      /** Names a child for a cell that has children, none of which the assignment mentions. */
      readonly someChildOf?: (cell: Cell) => Formula;
    };

export function constantSum(constant: number): Sum {
  return { constant, terms: new Map() };
}

export function variableSum(variable: NumberVariable): Sum {
  return { constant: 0, terms: new Map([[variable, 1]]) };
}

/** `a + factor * b`. */
export function addScaled(a: Sum, factor: number, b: Sum): Sum {
  const terms = new Map(a.terms);
  for (const [variable, coefficient] of b.terms) {
    const total = (terms.get(variable) ?? 0) + factor * coefficient;
    if (total === 0) terms.delete(variable);
    else terms.set(variable, total);
  }
  return { constant: a.constant + factor * b.constant, terms };
}

export function scaled(factor: number, sum: Sum): Sum {
  return addScaled(constantSum(0), factor, sum);
}

export function keyOfSum({ constant, terms }: Sum): string {
  return (
    [...terms]
      .map(([{ id }, coefficient]) => `${id}*${coefficient}+`)
      .sort()
      .join("") + constant
  );
}
