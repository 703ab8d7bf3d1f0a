import {
  childrenOf,
  encloses,
  type Expression,
  foldChain,
  type Head,
  type Link,
  type Logical,
  textOf,
  variablesIn,
} from "@rules-lint/language";
import { ORDERINGS } from "../../evaluator/query";
import { FALSE, type Formula, not, TRUE } from "../logic/circuit";
import { constantSum, keyOfSum, type Sum, type Text } from "../logic/terms";
import type { Cell } from "../world/cell";
import type { Database } from "../world/database";
import type { Location } from "../world/location";
import type { User } from "../world/user";
import { invoke, type Surroundings } from "./methods";
import { applyBinary, asText, isNumber, isString, number, string } from "./operators";
import {
  branch,
  FAILURE,
  kindOf,
  surely,
  type Symbolic,
  type SymbolicValue,
  truthOf,
  truthValue,
  valueIn,
} from "./symbolic";
import type { Wording } from "./wording";

/** The evaluator's `Environment`, for every request at once. */
export interface Situation extends Surroundings {
  readonly user: User;
  readonly now: Sum;
  readonly before: Database;
  readonly after: Database;
}

/** Rules repeat their short tests, such as the lookup of a role. Naming a long chain would cost more than it saves. */
const LONGEST_SHARED = 300;

/** One rule at one location, as formulas. It mirrors the evaluator, case for case. */
export class Translation {
  private readonly values = new Map<Expression, Symbolic>();
  private readonly steps = new Map<Expression, readonly Formula[]>();
  private verdict: Formula | undefined;

  constructor(
    private readonly situation: Situation,
    private readonly rule: Wording,
    private readonly location: Location,
  ) {}

  /** A rule that would not load may come to mean anything, so nothing is proved from it. */
  get passes(): Formula {
    const { expression, isValid } = this.rule;
    return (this.verdict ??=
      expression && isValid ? this.gives(expression, true) : this.situation.logic.bit());
  }

  gives(test: Expression, truth: boolean): Formula {
    const { logic } = this.situation;
    const value = this.valueOf(test);
    return logic.and(truth ? truthOf(logic, value) : not(truthOf(logic, value)), value.defined);
  }

  /** What a part gives if it is evaluated, whether or not the rule gets that far. */
  valueOf(expression: Expression): Symbolic {
    let value = this.values.get(expression);
    if (value) return value;
    this.situation.logic.take(1);
    const translate = (): Symbolic =>
      foldChain(
        expression,
        (head) => this.head(head),
        (left, link) => this.link(left, link),
      );
    const isShared = "left" in expression && expression.end - expression.start <= LONGEST_SHARED;
    value = isShared ? this.situation.logic.once(this.nameOf(expression), translate) : translate();
    this.values.set(expression, value);
    return value;
  }

  /** The condition for the rule to get as far as evaluating a part. */
  reaches(part: Expression): Formula {
    const { logic } = this.situation;
    let condition = TRUE;
    for (let outer = this.rule.expression; outer && outer !== part;) {
      const children = childrenOf(outer);
      const at = children.findIndex((child) => encloses(child, part));
      if (at > 0) condition = logic.and(condition, this.stepsInto(outer)[at] ?? FALSE);
      outer = children[at];
    }
    return condition;
  }

  /** A part gives the same wherever its text stands, as long as its variables stand for the same. */
  private nameOf(part: Expression): string {
    const meanings = variablesIn(part).map((name) => this.meaningOf(name));
    return `value(${meanings.join()})${textOf(this.rule.source, part)}`;
  }

  private meaningOf(variable: string): number | string {
    const { user, now, query, before, after } = this.situation;
    switch (variable) {
      case "auth":
        return user.auth.tree.id;
      case "now":
        return keyOfSum(now);
      case "query":
        return query.root.tree.id;
      case "root":
        return before.id;
      case "data":
      case "newData":
        return `${(variable === "data" ? before : after).id}/${this.location.name}`;
      default:
        return this.wildcardKey(variable)?.id ?? "";
    }
  }

  private wildcardKey(name: string): Text | undefined {
    return this.location.keys[(this.rule.depths.get(name) ?? 0) - 1];
  }

  /** For each operand of an expression that is reached, the condition for going on to that operand. */
  private stepsInto(outer: Expression): readonly Formula[] {
    const known = this.steps.get(outer);
    if (known) return known;
    const steps = [TRUE];
    if (outer.type === "conditional") {
      steps.push(this.gives(outer.test, true), this.gives(outer.test, false));
    } else {
      for (const child of childrenOf(outer).slice(0, -1)) {
        const goesOn =
          outer.type === "logical" ? this.gives(child, outer.operator === "&&") : this.valueOf(child).defined;
        steps.push(this.situation.logic.and(steps.at(-1) ?? TRUE, goesOn));
      }
    }
    this.steps.set(outer, steps);
    return steps;
  }

  private head(head: Head): Symbolic {
    const { logic, dialect } = this.situation;
    switch (head.type) {
      case "literal":
        if (typeof head.value === "string") return string(logic.literal(head.value));
        return typeof head.value === "number" ? number(constantSum(head.value)) : surely(head.value);
      case "regex":
        return surely({ type: "pattern", pattern: head.pattern, flags: head.flags });
      case "array":
        return surely({ type: "list", items: head.items.map((item) => this.valueOf(item)) });
      case "variable":
        return this.variable(head.name);
      case "unary": {
        const operand = this.valueOf(head.operand);
        if (head.operator === "-") return applyBinary(logic, dialect, "-", number(constantSum(0)), operand);
        return truthValue(not(truthOf(logic, operand)), operand.defined);
      }
      case "logical":
        return this.logical(head);
      case "conditional":
        return branch(logic, this.valueOf(head.test), (test) =>
          this.valueOf(test ? head.whenTrue : head.whenFalse),
        );
    }
  }

  /** An operand's failure counts only if those before it let it run. */
  private logical({ operator, operands }: Logical): Symbolic {
    const { logic } = this.situation;
    const flip = operator === "&&" ? (truth: Formula): Formula => truth : not;
    const reached: { goesOn: Formula; defined: Formula }[] = [];
    for (const operand of operands) {
      const value = this.valueOf(operand);
      const goesOn = flip(truthOf(logic, value));
      reached.push({ goesOn, defined: value.defined });
      if (goesOn === FALSE) break;
    }
    const defined = reached.reduceRight(
      (rest, step) => logic.and(step.defined, logic.or(rest, not(step.goesOn))),
      TRUE,
    );
    return truthValue(flip(logic.all(reached.map(({ goesOn }) => goesOn))), defined);
  }

  private link(left: Symbolic, link: Link): Symbolic {
    const { logic, dialect } = this.situation;
    switch (link.type) {
      case "member":
        return branch(logic, left, (receiver) => this.member(receiver, link.name));
      case "index":
        return branch(logic, left, (owner) =>
          branch(logic, this.valueOf(link.index), (index) => {
            const key = asText(logic, index);
            return key ? claimOf(owner, key) : FAILURE;
          }),
        );
      case "call":
        return branch(logic, left, (callee) => {
          if (isNumber(callee)) return surely(callee);
          if (typeof callee !== "object" || callee?.type !== "method") return FAILURE;
          return invoke(
            this.situation,
            callee.receiver,
            callee.name,
            link.args.map((argument) => this.valueOf(argument)),
          );
        });
      case "binary":
        return applyBinary(logic, dialect, link.operator, left, this.valueOf(link.right));
    }
  }

  private member(receiver: SymbolicValue, name: string): Symbolic {
    const { logic, dialect, query } = this.situation;
    const kind = kindOf(receiver);
    const isStringMember = dialect.members.string.has(name);
    if (isString(receiver) && name === "length") return number(logic.lengthOf(receiver.text));
    if (kind === "query" && !dialect.members.query.get(name)?.parameters) return valueIn(query.member(name));
    const isMethod =
      kind === "query" ||
      kind === "http" ||
      (kind === "string" && isStringMember) ||
      (kind === "snapshot" && dialect.members.snapshot.has(name));
    if (isMethod) return surely({ type: "method", receiver, name });
    return kind !== "claims" && isStringMember ? FAILURE : claimOf(receiver, logic.literal(name));
  }

  private variable(name: string): Symbolic {
    const { logic, user, now, before, after, top } = this.situation;
    switch (name) {
      case "auth":
        return claimIn(user.auth);
      case "now":
        return number(now);
      case "root":
        return surely({ type: "snapshot", database: before, location: top });
      case "data":
      case "newData":
        return surely({
          type: "snapshot",
          database: name === "data" ? before : after,
          location: this.location,
        });
      case "query":
      case "http":
        return surely({ type: name });
      default:
        return string(
          this.wildcardKey(name) ?? logic.literal(ORDERINGS[name as keyof typeof ORDERINGS] ?? name),
        );
    }
  }
}

function claimOf(owner: SymbolicValue, key: Text): Symbolic {
  if (owner === null) return surely(null);
  return typeof owner === "object" && owner.type === "claims"
    ? claimIn(owner.cell.tree.at(owner.cell.location.child(key)))
    : FAILURE;
}

function claimIn(cell: Cell): Symbolic {
  return valueIn(cell, { type: "claims", cell });
}
