import { recipe } from "../generated/expression-recipe";
import { type CstNode, ohmParser, zip } from "../ohm";
import type { Span } from "../text/span";
import { type Binary, type Expression, type Logical, outerSpan, type Unary } from "./ast";
import { numberValue, unescape } from "./literals";

type Build = (node: CstNode) => Expression;

const KEYWORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Matches grammar/expression.ohm and builds the tree. */
export const matchExpression = ohmParser<Expression>(recipe, (build) => {
  const logical = (first: CstNode, operators: CstNode, _: CstNode, rest: CstNode): Expression => {
    const head = build(first);
    if (rest.numChildren === 0) return head;
    const operands = [head, ...rest.children.map(build)];
    const operator = operators.child(0).sourceString as Logical["operator"];
    return { type: "logical", operator, operands, ...between(head, operands.at(-1) ?? head) };
  };
  const binary = (first: CstNode, operators: CstNode, _: CstNode, rest: CstNode): Expression =>
    zip(operators, rest).reduce((left, [sign, operand]): Expression => {
      const right = build(operand);
      const operator = sign.sourceString.slice(0, 2) as Binary["operator"];
      return { type: "binary", operator, operatorSpan: spanOf(sign), left, right, ...between(left, right) };
    }, build(first));

  return {
    rule: (_space, expression, _semicolon, _end) => build(expression),
    expression(or, _question, _space, then, _colon, _more, otherwise) {
      const test = build(or);
      if (then.numChildren === 0) return test;
      const [whenTrue, whenFalse] = [build(then.child(0)), build(otherwise.child(0))];
      return { type: "conditional", test, whenTrue, whenFalse, ...between(test, whenFalse) };
    },
    or: logical,
    and: logical,
    equality: binary,
    ordering: binary,
    sum: binary,
    product: binary,
    operand(prefixes, _space, primary, _more, suffixes, _end) {
      const suffixed = suffixes.children.reduce(
        (left, suffix) => withSuffix(left, suffix.child(0), build),
        build(primary),
      );
      return prefixes.children.reduceRight((operand, prefix): Expression => {
        const operator = prefix.sourceString as Unary["operator"];
        return {
          type: "unary",
          operator,
          operand,
          start: prefix.source.startIdx,
          end: outerSpan(operand).end,
        };
      }, suffixed);
    },
    primary_group(_open, _space, expression, _close) {
      return { ...build(expression), group: spanOf(this) };
    },
    primary_array(_open, _space, list, _comma, _more, _close) {
      return { type: "array", items: itemsOf(list, build), ...spanOf(this) };
    },
    name(_first, _rest) {
      return named(nameOf(this), spanOf(this));
    },
    string(_open, _content, _close) {
      return { type: "literal", value: unescape(this.sourceString.slice(1, -1)), ...spanOf(this) };
    },
    number(_digits) {
      return { type: "literal", value: numberValue(this.sourceString), ...spanOf(this) };
    },
    regex(_open, _pattern, _close, _flags) {
      const close = this.sourceString.lastIndexOf("/");
      const [pattern, flags] = [this.sourceString.slice(1, close), this.sourceString.slice(close + 1)];
      return { type: "regex", pattern, flags, ...spanOf(this) };
    },
  };
});

function withSuffix(left: Expression, suffix: CstNode, build: Build): Expression {
  const span = { start: outerSpan(left).start, end: suffix.source.endIdx };
  const inner = suffix.child(2);
  if (suffix.ctorName === "suffix_member") {
    return { type: "member", left, name: nameOf(inner), nameSpan: spanOf(inner), ...span };
  }
  if (suffix.ctorName === "suffix_call") return { type: "call", left, args: itemsOf(inner, build), ...span };
  return indexed(left, build(inner), span);
}

/** A variable, or `true`, `false` or `null`. */
export function named(name: string, { start, end }: Span): Expression {
  const value = KEYWORDS.get(name);
  return value === undefined
    ? { type: "variable", name, start, end }
    : { type: "literal", value, start, end };
}

/** `left[index]`, which with a string literal is the same as a member. */
export function indexed(left: Expression, index: Expression, span: Span): Expression {
  return index.type === "literal" && typeof index.value === "string"
    ? {
        type: "member",
        left,
        name: index.value,
        nameSpan: { start: index.start + 1, end: index.end - 1 },
        ...span,
      }
    : { type: "index", left, index, ...span };
}

function itemsOf(optionalList: CstNode, build: Build): Expression[] {
  return optionalList.children.flatMap((list) => [list.child(0), ...list.child(3).children].map(build));
}

function nameOf(node: CstNode): string {
  return unescape(node.sourceString).replace(/\p{Cf}/gu, "");
}

function spanOf({ source }: CstNode): Span {
  return { start: source.startIdx, end: source.endIdx };
}

function between(first: Expression, last: Expression): Span {
  return { start: outerSpan(first).start, end: outerSpan(last).end };
}
