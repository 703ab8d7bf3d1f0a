import type { Span } from "../text/span";

/** Spans count from the start of the expression's own text, so that equal texts share one tree. */
export type Expression = Head | Link;

/** An expression that does not continue one on its left. */
export type Head = Literal | RegexLiteral | ArrayLiteral | Variable | Unary | Logical | Conditional;

/** An expression that continues the one on its left. Chains of these can be thousands long. */
export type Link = Member | Index | Call | Binary;

interface Node extends Span {
  /** The outermost parentheses around it, if it has any. */
  readonly group?: Span;
}

export interface Literal extends Node {
  readonly type: "literal";
  readonly value: string | number | boolean | null;
}

export interface RegexLiteral extends Node {
  readonly type: "regex";
  readonly pattern: string;
  readonly flags: string;
}

export interface ArrayLiteral extends Node {
  readonly type: "array";
  readonly items: readonly Expression[];
}

export interface Variable extends Node {
  readonly type: "variable";
  readonly name: string;
}

export interface Unary extends Node {
  readonly type: "unary";
  readonly operator: "!" | "-";
  readonly operand: Expression;
}

/** A whole chain of one operator, kept flat. */
export interface Logical extends Node {
  readonly type: "logical";
  readonly operator: "&&" | "||";
  readonly operands: readonly Expression[];
}

export interface Conditional extends Node {
  readonly type: "conditional";
  readonly test: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `left.name`, and also `left['name']`, which means the same. */
export interface Member extends Node {
  readonly type: "member";
  readonly left: Expression;
  readonly name: string;
  readonly nameSpan: Span;
}

export interface Index extends Node {
  readonly type: "index";
  readonly left: Expression;
  readonly index: Expression;
}

export interface Call extends Node {
  readonly type: "call";
  readonly left: Expression;
  readonly args: readonly Expression[];
}

export type EqualityOperator = "==" | "!=";
export type OrderingOperator = "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";

export interface Binary extends Node {
  readonly type: "binary";
  /** `===` and `!==` are the same operators as `==` and `!=`. */
  readonly operator: EqualityOperator | OrderingOperator | ArithmeticOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export function isEquality(operator: string): operator is EqualityOperator {
  return operator === "==" || operator === "!=";
}

export function isOrdering(operator: string): operator is OrderingOperator {
  return operator[0] === "<" || operator[0] === ">";
}

/** The span with the expression's parentheses. */
export function outerSpan(expression: Expression): Span {
  return expression.group ?? { start: expression.start, end: expression.end };
}
