import {
  type ArithmeticOperator,
  type Binary,
  type Dialect,
  type Expression,
  isEquality,
  isOrdering,
  type OrderingOperator,
} from "@rules-lint/language";
import { LONGEST_TEXT, numberInText } from "./strings";
import { describeKind, Failure, isStructured, numberToText, type Outcome, type Value } from "./values";

export function applyBinary(binary: Binary, left: Value, right: Value, dialect: Dialect): Outcome {
  const { operator } = binary;
  if (isEquality(operator)) return (!isStructured(left) && left === right) === (operator === "==");

  const kinds = `${describeKind(left)} and ${describeKind(right)}`;
  if (isOrdering(operator)) {
    const isComparable = typeof left === typeof right && isNumberOrString(left) && isNumberOrString(right);
    return isComparable
      ? compare(operator, left, right)
      : new Failure(binary, `${operator} needs two numbers or two strings, but is given ${kinds}`);
  }
  if (operator === "+" && (typeof left !== "number" || typeof right !== "number")) {
    if (!isNumberOrString(left) || !isNumberOrString(right))
      return new Failure(binary, `+ needs numbers or strings, but is given ${kinds}`);
    const joined = asText(left) + asText(right);
    return joined.length > LONGEST_TEXT ? new Failure(binary, "the result is too long") : joined;
  }
  const [a, b] = [asNumber(left, dialect), asNumber(right, dialect)];
  return a === undefined || b === undefined
    ? new Failure(binary, `${operator} needs two numbers, but is given ${kinds}`)
    : calculate(operator, a, b);
}

export function negate(expression: Expression, operand: Value, dialect: Dialect): Outcome {
  const number = asNumber(operand, dialect);
  return number === undefined
    ? new Failure(expression, `- needs a number, but is given ${describeKind(operand)}`)
    : -number;
}

function compare<T extends number | string>(operator: OrderingOperator, a: T, b: T): boolean {
  return { "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[operator];
}

export function calculate(operator: ArithmeticOperator, a: number, b: number): number {
  return { "+": a + b, "-": a - b, "*": a * b, "/": b === 0 ? NaN : a / b, "%": a % b }[operator];
}

function isNumberOrString(value: Value): value is number | string {
  return typeof value === "number" || typeof value === "string";
}

function asText(value: number | string): string {
  return typeof value === "number" ? numberToText(value) : value;
}

function asNumber(value: Value, dialect: Dialect): number | undefined {
  if (typeof value === "string" && dialect.calculatesWithStrings) return numberInText(value);
  return typeof value === "number" ? value : undefined;
}
