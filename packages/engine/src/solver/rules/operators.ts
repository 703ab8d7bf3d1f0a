import {
  type ArithmeticOperator,
  type Binary,
  type Dialect,
  isEquality,
  isOrdering,
  type OrderingOperator,
} from "@rules-lint/language";
import { calculate } from "../../evaluator/operators";
import { numberInText } from "../../evaluator/strings";
import { FALSE, type Formula, formulaOf, not } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import { addScaled, constantSum, keyOfSum, scaled, type Sum, type Text } from "../logic/terms";
import { type Case, type Leaf, sameLeaf } from "../world/slot";
import {
  branch,
  FAILURE,
  kindOf,
  oneOf,
  surely,
  type Symbolic,
  type SymbolicValue,
  truthValue,
} from "./symbolic";

export function applyBinary(
  logic: Logic,
  dialect: Dialect,
  operator: Binary["operator"],
  left: Symbolic,
  right: Symbolic,
): Symbolic {
  if (isEquality(operator)) {
    const ways: Formula[] = [];
    for (const a of left.cases) for (const b of right.cases) ways.push(whenEqual(logic, a, b));
    const isEqual = logic.any(ways);
    return truthValue(operator === "==" ? isEqual : not(isEqual), logic.and(left.defined, right.defined));
  }
  const onPairs = (
    a: Symbolic,
    b: Symbolic,
    apply: (x: SymbolicValue, y: SymbolicValue) => Symbolic,
  ): Symbolic =>
    branch(logic, a, (x) => (isNumberOrString(x) ? branch(logic, b, (y) => apply(x, y)) : FAILURE));
  if (isOrdering(operator)) return onPairs(left, right, (a, b) => order(logic, operator, a, b));
  if (operator === "+") return onPairs(left, right, (a, b) => add(logic, a, b));
  return onPairs(asNumber(logic, dialect, left), asNumber(logic, dialect, right), (a, b) =>
    isNumber(a) && isNumber(b) ? arithmetic(logic, operator, a.sum, b.sum) : FAILURE,
  );
}

export function number(sum: Sum): Symbolic {
  return surely({ type: "number", sum });
}

export function string(text: Text): Symbolic {
  return surely({ type: "string", text });
}

export function isNumber(value: SymbolicValue): value is Extract<Leaf, { type: "number" }> {
  return kindOf(value) === "number";
}

export function isString(value: SymbolicValue): value is Extract<Leaf, { type: "string" }> {
  return kindOf(value) === "string";
}

function isNumberOrString(value: SymbolicValue): value is Exclude<Leaf, boolean> {
  return isNumber(value) || isString(value);
}

/** The text that a number or a string counts as in `+`, or as an index. */
export function asText(logic: Logic, value: SymbolicValue): Text | undefined {
  return isString(value) ? value.text : isNumber(value) ? logic.numberText(value.sum) : undefined;
}

function whenEqual(
  logic: Logic,
  { value: a, when: whenA }: Case<SymbolicValue>,
  { value: b, when: whenB }: Case<SymbolicValue>,
): Formula {
  const isPlain = a === null || typeof a === "boolean";
  const isEqual = isPlain
    ? formulaOf(a === b)
    : isNumberOrString(a) && isNumberOrString(b)
      ? sameLeaf(logic, a, b)
      : FALSE;
  return isEqual === FALSE ? FALSE : logic.and(isEqual, logic.and(whenA, whenB));
}

function order(
  logic: Logic,
  operator: OrderingOperator,
  left: SymbolicValue,
  right: SymbolicValue,
): Symbolic {
  const [low, high] = operator.startsWith("<") ? [left, right] : [right, left];
  const isStrict = !operator.endsWith("=");
  if (isNumber(low) && isNumber(high))
    return truthValue(isStrict ? logic.less(low.sum, high.sum) : logic.atMost(low.sum, high.sum));
  if (!isString(low) || !isString(high)) return FAILURE;
  return truthValue(
    isStrict ? logic.test(low.text, "precedes", high.text) : not(logic.test(high.text, "precedes", low.text)),
  );
}

function add(logic: Logic, left: SymbolicValue, right: SymbolicValue): Symbolic {
  if (isNumber(left) && isNumber(right)) return number(addScaled(left.sum, 1, right.sum));
  const [a, b] = [asText(logic, left), asText(logic, right)];
  return a && b ? string(logic.concat([a, b])) : FAILURE;
}

function arithmetic(logic: Logic, operator: ArithmeticOperator, a: Sum, b: Sum): Symbolic {
  const isFixed = ({ terms, constant }: Sum): boolean => terms.size === 0 && Number.isFinite(constant);
  if (a.terms.size + b.terms.size === 0)
    return number(constantSum(calculate(operator, a.constant, b.constant)));
  if (operator === "-") return number(addScaled(a, -1, b));
  if (Number.isNaN(a.constant) || Number.isNaN(b.constant)) return number(constantSum(NaN));
  if (operator === "*" && (isFixed(a) || isFixed(b)))
    return number(isFixed(a) ? scaled(a.constant, b) : scaled(b.constant, a));
  if (operator === "/" && isFixed(b) && b.constant !== 0) return number(scaled(1 / b.constant, a));

  // What is not linear may be any number, except that dividing by zero gives NaN.
  const remainderOf =
    operator === "%" && isFixed(b) ? { dividend: a, divisor: Math.abs(b.constant) } : undefined;
  const sum = logic.once(`(${keyOfSum(a)})${operator}(${keyOfSum(b)})`, () =>
    logic.number({ remainderOf, preferred: 0 }),
  );
  const isByZero = operator === "*" ? FALSE : logic.sameNumber(b, constantSum(0));
  return oneOf([
    { when: not(isByZero), value: { type: "number", sum } },
    { when: isByZero, value: { type: "number", sum: constantSum(NaN) } },
  ]);
}

function asNumber(logic: Logic, dialect: Dialect, operand: Symbolic): Symbolic {
  return branch(logic, operand, (value) => {
    if (!isString(value) || !dialect.calculatesWithStrings) return isNumber(value) ? surely(value) : FAILURE;
    const { text } = value;
    if (text.type !== "literal")
      return logic.once(`number(${text.id})`, () => ({ ...number(logic.number()), defined: logic.bit() }));
    const spelt = numberInText(text.value);
    return spelt === undefined ? FAILURE : number(constantSum(spelt));
  });
}
