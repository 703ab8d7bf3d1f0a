import {
  type Binary,
  type Call,
  type Expression,
  type Head,
  type Index,
  isEquality,
  isOrdering,
  type Link,
  type Member,
  type RegexLiteral,
  type Variable,
} from "../expression/ast";
import { foldChain } from "../expression/walk";
import { isValidChildPath } from "../keys";
import { type Problem, type ProblemKind, relocate, suggestion } from "../problem";
import { parseRegex } from "../regex/parse";
import { spanOf } from "../text/span";
import type { Builtin } from "./builtins";
import { notCallable, wrongArgumentCount } from "./call-errors";
import { mismatch, type Need } from "./mismatch";
import { quote, type Scope } from "./scope";
import { canBe, describeType, ERROR_TYPE, isExactly, Kind, PRIMITIVE, type Type, union } from "./type";
import { type Receiver, unknownMember } from "./unknown-member";
import { unknownVariable } from "./unknown-variable";

const BOOLEAN: Type = { kinds: Kind.boolean };
const NUMBER: Type = { kinds: Kind.number };
const STRING: Type = { kinds: Kind.string };
const CLAIM: Type = { kinds: PRIMITIVE | Kind.claim };

/** Everything for which the server would refuse this expression as a whole rule. */
export function checkRule(expression: Expression, scope: Scope): Problem[] {
  const checker = new Checker(scope);
  checker.require(expression, { kinds: Kind.boolean, by: "A rule" });
  return checker.problems;
}

/** The type of any part of a rule. */
export function typeOf(expression: Expression, scope: Scope): Type {
  return new Checker(scope).check(expression);
}

/** Whose members a value of this type has. String members need only a possible string. */
export function receiverOf(type: Type): Receiver | undefined {
  if (type.kinds === Kind.snapshot) return "snapshot";
  if (type.kinds === Kind.query) return "query";
  if (type.kinds === Kind.http) return "http";
  return canBe(type, Kind.string) ? "string" : undefined;
}

/**
 * As on the server, a type is a set of possibilities. A boolean position needs exactly a boolean, any
 * other needs only one possibility that fits, and the two sides of a comparison are never matched up.
 */
class Checker {
  readonly problems: Problem[] = [];

  constructor(private readonly scope: Scope) {}

  check(expression: Expression): Type {
    return foldChain(
      expression,
      (head) => this.head(head),
      (left, link) => this.link(left, link),
    );
  }

  require(
    operand: Expression,
    need: Need,
    type = this.check(operand),
    kind: ProblemKind = "type-mismatch",
  ): Type {
    const fits = need.kinds === Kind.boolean ? isExactly(type, Kind.boolean) : canBe(type, need.kinds);
    if (fits || canBe(type, Kind.error)) return type;
    return this.report({ kind, ...mismatch(operand, type, need, this.scope) });
  }

  private head(head: Head): Type {
    switch (head.type) {
      case "literal":
        return {
          kinds: head.value === null ? Kind.null : Kind[typeof head.value as "string" | "number" | "boolean"],
        };
      case "regex":
        return this.regex(head);
      case "array":
        return this.report({
          kind: "type-mismatch",
          message: "An array can stand only in hasChildren([…]).",
          help: "To test for one of several values, compare with each and join the tests with ||.",
          span: spanOf(head),
        });
      case "variable":
        return this.variable(head);
      case "unary":
        if (head.operator === "-") return this.arithmetic("-", head.operand, this.check(head.operand));
        this.require(head.operand, { kinds: Kind.boolean, by: "!", negation: head });
        return BOOLEAN;
      case "logical":
        for (const operand of head.operands)
          this.require(operand, { kinds: Kind.boolean, by: head.operator });
        return BOOLEAN;
      case "conditional":
        this.require(head.test, { kinds: Kind.boolean, by: "?" });
        return union(this.check(head.whenTrue), this.check(head.whenFalse));
    }
  }

  private link(left: Type, link: Link): Type {
    switch (link.type) {
      case "member":
        return this.member(left, link);
      case "index":
        return this.index(left, link);
      case "call":
        return this.call(left, link);
      case "binary":
        return this.binary(left, link);
    }
  }

  private variable(variable: Variable): Type {
    const { dialect, kind, wildcards } = this.scope;
    if (wildcards.includes(variable.name)) return STRING;
    const builtin =
      kind === "read" && variable.name === "newData" ? undefined : dialect.variables.get(variable.name);
    return builtin ? { kinds: builtin.kinds } : this.report(unknownVariable(variable, this.scope));
  }

  private regex({ pattern, flags, start, end }: RegexLiteral): Type {
    if (!/^i*$/.test(flags)) {
      const span = { start: end - flags.length, end };
      const kept = flags.includes("i") ? "i" : "";
      const repairs = [suggestion("Remove the other flags", span, kept)];
      this.report({
        kind: "invalid-regex",
        message: "The only flag that a pattern can have is i.",
        help: "Remove the others.",
        span,
        repairs,
      });
    }
    const { problem } = parseRegex(pattern, flags.includes("i"));
    if (problem && (this.scope.dialect.hasAutomatonPatterns || !problem.isFirebaseOnly)) {
      this.report(
        relocate(problem, (span) => ({ start: start + 1 + span.start, end: start + 1 + span.end })),
      );
    }
    return { kinds: Kind.regex };
  }

  private member(left: Type, member: Member): Type {
    if (canBe(left, Kind.error)) return ERROR_TYPE;
    const receiver = receiverOf(left);
    const builtin = receiver && this.scope.dialect.members[receiver].get(member.name);
    const type = builtin && typeOfMember(builtin);
    if (canBe(left, Kind.claim)) return type ? union(type, CLAIM) : CLAIM;
    return type ?? this.report(unknownMember(member, left, receiver, this.scope));
  }

  private index(left: Type, { left: target, index }: Index): Type {
    const isAllowed = canBe(left, Kind.claim | Kind.error);
    if (isAllowed) {
      this.require(index, { kinds: Kind.string | Kind.number, by: "An index" });
      return canBe(left, Kind.error) ? ERROR_TYPE : CLAIM;
    }
    this.check(index);
    return this.report({
      kind: "unknown-member",
      message: `Only auth and its members can be indexed, and ${quote(this.scope, target)} is ${describeType(left)}.`,
      help: `To go to a key, write .child(${quote(this.scope, index)}) on the snapshot. To test a character, use matches().`,
      span: spanOf(index),
    });
  }

  private call(callee: Type, call: Call): Type {
    const methods = callee.methods ?? [];
    const method = methods.find((candidate) => takes(candidate, call.args.length));
    if (!method || canBe(callee, Kind.error)) {
      for (const argument of call.args) this.argument(argument);
      if (canBe(callee, Kind.error)) return ERROR_TYPE;
      return this.report(
        methods[0] ? wrongArgumentCount(call, methods[0]) : notCallable(call, callee, this.scope),
      );
    }
    call.args.forEach((argument, i) => {
      const need = { kinds: method.parameters?.[i]?.kinds ?? 0, by: `${method.name}()` };
      const type = this.argument(argument);
      // A pattern is compiled at upload, so a ?: that might give one is not enough.
      const isComputedPattern = need.kinds === Kind.regex && argument.type !== "regex";
      this.require(
        argument,
        need,
        isComputedPattern ? { kinds: type.kinds & ~Kind.regex } : type,
        "invalid-arguments",
      );
    });
    return { kinds: methods.reduce((kinds, candidate) => kinds | candidate.kinds, 0) };
  }

  private argument(argument: Expression): Type {
    if (argument.type !== "array") return this.check(argument);
    for (const item of argument.items) {
      this.require(item, { kinds: Kind.string, by: "A list of keys" }, this.check(item), "invalid-arguments");
    }
    return { kinds: Kind.array };
  }

  private binary(leftType: Type, binary: Binary): Type {
    const { operator, left, right } = binary;
    const rightType = this.check(right);
    if (isEquality(operator)) return this.equality(binary, leftType, rightType);
    if (operator !== "+" && !isOrdering(operator)) {
      this.arithmetic(operator, left, leftType);
      return this.arithmetic(operator, right, rightType);
    }
    const need = { kinds: Kind.number | Kind.string, by: operator };
    const sides = [this.require(left, need, leftType), this.require(right, need, rightType)];
    if (operator !== "+") return BOOLEAN;
    return sides.some((side) => side.kinds === Kind.string) ? STRING : { kinds: need.kinds };
  }

  private arithmetic(operator: string, operand: Expression, type: Type): Type {
    const kinds = Kind.number | (this.scope.dialect.calculatesWithStrings ? Kind.string : 0);
    this.require(operand, { kinds, by: operator }, type);
    return NUMBER;
  }

  private equality({ left, right, operatorSpan }: Binary, leftType: Type, rightType: Type): Type {
    if (leftType.kinds === Kind.ordering) return this.comparedWithOrdering(right, rightType);
    if (rightType.kinds === Kind.ordering) return this.comparedWithOrdering(left, leftType);
    const need = { kinds: PRIMITIVE, by: this.scope.source.slice(operatorSpan.start, operatorSpan.end) };
    this.require(left, need, leftType);
    this.require(right, need, rightType);
    return BOOLEAN;
  }

  private comparedWithOrdering(other: Expression, type: Type): Type {
    const text = other.type === "literal" && typeof other.value === "string" ? other.value : undefined;
    if (isExactly(type, Kind.ordering | Kind.null) || canBe(type, Kind.error)) return BOOLEAN;
    if (text !== undefined && isValidChildPath(text)) return BOOLEAN;
    this.report({
      kind: "type-mismatch",
      message: `An ordering can only be compared with null or a literal child path, which ${quote(this.scope, other)} is not.`,
      help:
        text === undefined
          ? "Name a fixed field, and test the user through its value: query.orderByChild === 'owner' && query.equalTo === auth.uid."
          : "Separate keys with /. For keys and values, test query.orderByKey or query.orderByValue.",
      span: spanOf(other),
    });
    return BOOLEAN;
  }

  private report(problem: Problem): Type {
    this.problems.push(problem);
    return ERROR_TYPE;
  }
}

function typeOfMember(builtin: Builtin): Type {
  if (!builtin.parameters) return { kinds: builtin.kinds };
  return { kinds: Kind.method | (builtin.isAlsoProperty ? builtin.kinds : 0), methods: [builtin] };
}

function takes({ parameters = [] }: Builtin, count: number): boolean {
  return count <= parameters.length && count >= parameters.filter(({ isOptional }) => !isOptional).length;
}
