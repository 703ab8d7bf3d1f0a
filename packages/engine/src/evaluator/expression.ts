import { type Dialect, type Expression, foldChain, type Head, type Link } from "@rules-lint/language";
import type { Json, JsonRecord, Primitive } from "../request";
import type { Effort } from "./effort";
import { invoke } from "./methods";
import { applyBinary, negate } from "./operators";
import { ORDERINGS } from "./query";
import {
  describeKind,
  Failure,
  isStructured,
  numberToText,
  type Outcome,
  type Snapshot,
  type Value,
} from "./values";

/** What the variables of one rule hold in one request. */
export interface Environment {
  readonly dialect: Dialect;
  readonly auth: JsonRecord | null;
  readonly now: number;
  readonly query: ReadonlyMap<string, Primitive>;
  readonly root: Snapshot;
  readonly data: Snapshot;
  readonly newData: Snapshot;
  readonly wildcards: ReadonlyMap<string, string>;
  readonly effort: Effort;
}

/** Runs an expression that the type checker has passed. `outcomes` gets that of each part that is reached. */
export function evaluate(
  expression: Expression,
  environment: Environment,
  outcomes?: Map<Expression, Outcome>,
): Outcome {
  return new Evaluation(environment, outcomes).run(expression);
}

class Evaluation {
  constructor(
    private readonly environment: Environment,
    private readonly outcomes?: Map<Expression, Outcome>,
  ) {}

  run(expression: Expression): Outcome {
    return foldChain(
      expression,
      (head) => this.record(head, this.head(head)),
      (left, link) => this.record(link, left instanceof Failure ? left : this.link(left, link)),
    );
  }

  private record(expression: Expression, outcome: Outcome): Outcome {
    this.environment.effort.spend(1);
    this.outcomes?.set(expression, outcome);
    return outcome;
  }

  private head(head: Head): Outcome {
    switch (head.type) {
      case "literal":
        return head.value;
      case "regex":
        return { type: "pattern", pattern: head.pattern, flags: head.flags };
      case "array": {
        const items = this.all(head.items);
        return items instanceof Failure ? items : { type: "list", items };
      }
      case "variable":
        return this.variable(head.name);
      case "unary": {
        const operand = this.run(head.operand);
        if (operand instanceof Failure) return operand;
        return head.operator === "!" ? !operand : negate(head, operand, this.environment.dialect);
      }
      case "logical": {
        const goesOnAfter = head.operator === "&&";
        for (const operand of head.operands) {
          const outcome = this.run(operand);
          if (outcome !== goesOnAfter) return outcome;
        }
        return goesOnAfter;
      }
      case "conditional": {
        const test = this.run(head.test);
        return test instanceof Failure ? test : this.run(test ? head.whenTrue : head.whenFalse);
      }
    }
  }

  private link(left: Value, link: Link): Outcome {
    const { dialect } = this.environment;
    switch (link.type) {
      case "member":
        return this.member(link, left, link.name);
      case "index": {
        const key = this.run(link.index);
        if (key instanceof Failure) return key;
        if (typeof key !== "string" && typeof key !== "number")
          return new Failure(link, `the index is ${describeKind(key)}`);
        return claimOf(link, left, typeof key === "number" ? numberToText(key) : key);
      }
      case "call": {
        // Wilddog's length() is the property under another spelling.
        if (typeof left === "number") return left;
        if (!isStructured(left) || left.type !== "method")
          return new Failure(link, `the method is called on ${describeKind(left)}, not on a string`);
        const args = this.all(link.args);
        return args instanceof Failure
          ? args
          : invoke({ call: link, receiver: left.receiver, name: left.name, args }, this.environment);
      }
      case "binary": {
        const right = this.run(link.right);
        return right instanceof Failure ? right : applyBinary(link, left, right, dialect);
      }
    }
  }

  private member(member: Expression, receiver: Value, name: string): Outcome {
    const { dialect, query } = this.environment;
    if (typeof receiver === "string" && dialect.members.string.has(name)) {
      return name === "length" ? receiver.length : { type: "method", receiver, name };
    }
    const type = isStructured(receiver) ? receiver.type : undefined;
    if (type === "query" && query.has(name)) return query.get(name) ?? null;
    if (type === "query" || type === "http" || (type === "snapshot" && dialect.members.snapshot.has(name))) {
      return { type: "method", receiver, name };
    }
    if (type !== "claims" && dialect.members.string.has(name)) {
      return new Failure(member, `only a string has ${name}, and this is ${describeKind(receiver)}`);
    }
    return claimOf(member, receiver, name);
  }

  private variable(name: string): Value {
    const { auth, now, root, data, newData, wildcards } = this.environment;
    switch (name) {
      case "auth":
        return claimValue(auth);
      case "now":
        return now;
      case "root":
        return root;
      case "data":
        return data;
      case "newData":
        return newData;
      case "query":
      case "http":
        return { type: name };
      default:
        return wildcards.get(name) ?? ORDERINGS[name as keyof typeof ORDERINGS];
    }
  }

  private all(expressions: readonly Expression[]): Value[] | Failure {
    const values: Value[] = [];
    for (const expression of expressions) {
      const outcome = this.run(expression);
      if (outcome instanceof Failure) return outcome;
      values.push(outcome);
    }
    return values;
  }
}

/** A member of null is null, at any depth, which is why a signed-out auth.uid is no error. */
function claimOf(expression: Expression, owner: Value, key: string): Outcome {
  if (owner === null) return null;
  if (!isStructured(owner) || owner.type !== "claims")
    return new Failure(expression, `${describeKind(owner)} has no member ${key}`);
  const isPresent = Object.prototype.propertyIsEnumerable.call(owner.claims, key);
  return isPresent ? claimValue((owner.claims as JsonRecord)[key] ?? null) : null;
}

function claimValue(json: Json): Value {
  return typeof json === "object" && json !== null ? { type: "claims", claims: json } : json;
}
