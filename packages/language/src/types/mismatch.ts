import { type Expression, outerSpan } from "../expression/ast";
import { stringLiteral } from "../expression/literals";
import { type Repair, type Remark, suggestion } from "../problem";
import { pointAt, spanOf, textOf } from "../text/span";
import { quote, type Scope } from "./scope";
import { canBe, describeType, isExactly, Kind, type Type } from "./type";

/** A position in an expression, and what must stand there. */
export interface Need {
  readonly kinds: number;
  /** As in "`&&` needs a boolean". */
  readonly by: string;
  /** The `!` that the operand stands under, since a comparison replaces both. */
  readonly negation?: Expression;
}

type Advice = [help: string, ...repairs: Repair[]];

export function mismatch(operand: Expression, type: Type, need: Need, scope: Scope): Remark {
  const [help, ...repairs] = adviceFor(operand, type, need, scope);
  const wanted = canBe(need, Kind.null) ? "a value" : describeType(need);
  return {
    message: `${need.by} needs ${wanted}, but ${quote(scope, operand)} is ${describeType(type)}.`,
    help,
    span: spanOf(operand),
    repairs,
  };
}

function adviceFor(operand: Expression, type: Type, need: Need, scope: Scope): Advice {
  const written = quote(scope, operand);
  const append = (suffix: string): Repair =>
    suggestion(`Add ${suffix}`, pointAt(outerSpan(operand).end), suffix);
  if (operand.type === "conditional")
    return [`Make both branches of the ?: ${canBe(need, Kind.null) ? "values" : describeType(need)}.`];
  if (isExactly(type, Kind.method)) return [`Call it: ${written}().`, append("()")];
  if (need.kinds === Kind.array && operand.type === "literal" && String(operand.value).includes(","))
    return ["List each key by itself, in brackets: hasChildren(['a', 'b'])."];
  if (need.kinds === Kind.array)
    return [`List the keys in brackets: hasChildren([${written}]).`, wrap(operand, "[", "]", "Add brackets")];
  if (canBe(need, Kind.regex)) return patternAdvice(operand);
  if (isExactly(type, Kind.snapshot)) {
    if (need.kinds !== Kind.boolean) {
      const presence = canBe(need, Kind.null) ? " To test whether anything is stored, use .exists()." : "";
      return [`Write ${written}.val().${presence}`, append(".val()")];
    }
    const help = need.negation
      ? `To test that nothing is stored, write !${written}.exists(). To test a flag, write ${written}.val() !== true.`
      : `To test that something is stored, write ${written}.exists(). To test a flag, write ${written}.val() === true.`;
    return [help, append(".exists()")];
  }
  if (isExactly(type, Kind.array))
    return [
      need.by === "hasChild()" ? `For several keys, write hasChildren(${written}).` : "Give it one string.",
    ];
  if (need.kinds === Kind.boolean) return booleanAdvice(operand, type, need, scope);
  if (isExactly(type, Kind.ordering))
    return ["An ordering can only be compared with null or a string literal."];
  if (isExactly(type, Kind.query)) return ["Name one of its members, such as query.orderByChild."];
  if (isExactly(type, Kind.regex))
    return ["A pattern is useful only in matches(). Anywhere else, write text in 'single quotes'."];
  if (need.kinds === Kind.string && canBe(type, Kind.number))
    return ["Turn the number into text: put it in quotes, or add + ''.", append(" + ''")];
  if (need.kinds === Kind.number && canBe(type, Kind.string)) {
    const isKey = operand.type === "variable";
    return [
      `${isKey ? "A key is always a string, and rules" : "Rules"} cannot turn text into a number. Test it with matches(), or turn the number into text with + ''.`,
    ];
  }
  if (operand.type === "binary") return ["Comparisons do not chain. Write a < b && b < c."];
  return [`Put ${describeType(need)} here. To test for a boolean or null, use === or !==.`];
}

/** The server has no notion of "truthy", which is what the author most likely counted on. */
function booleanAdvice(operand: Expression, type: Type, { negation }: Need, scope: Scope): Advice {
  if (operand.type === "literal") {
    return [
      /^(?:true|false)$/.test(String(operand.value))
        ? "Remove the inner quotes."
        : "Compare it with something. Each side of && and || is a test of its own.",
    ];
  }
  if (negation && !negation.group && /^\s*[=!]=/.test(scope.source.slice(negation.end, negation.end + 10)))
    return ["The ! applies before the comparison. Remove it, and swap === and !==."];
  const written = textOf(scope.source, outerSpan(operand));
  const isFlag = canBe(type, Kind.boolean) && !/^auth(?:\.uid|\.token(?:\.email)?)?$/.test(written);
  const comparisons = negation ? ["!== true", "=== null"] : ["=== true", "!== null"];
  const offered = isFlag ? comparisons : comparisons.slice(1);
  const repairs = offered.map((comparison) =>
    suggestion(
      `Compare it: ${comparison}`,
      spanOf(negation ?? outerSpan(operand)),
      `${written} ${comparison}`,
    ),
  );
  return [
    `Nothing counts as true or false by itself. Write ${quote(scope, operand)} ${offered.join(", or ")}.`,
    ...repairs,
  ];
}

function patternAdvice(operand: Expression): Advice {
  if (operand.type !== "literal" || typeof operand.value !== "string") {
    return [
      "The pattern must be written in the rule, as /…/. It cannot be computed or read from the database.",
    ];
  }
  const literal = /^\/.*\/i?$/.test(operand.value)
    ? operand.value
    : `/${operand.value.replace(/\\?\//g, "\\/")}/`;
  return [
    `Write ${literal} instead of ${stringLiteral(operand.value)}. Only Wilddog (--dialect wilddog) takes a string.`,
    suggestion("Write a regular expression literal", spanOf(operand), literal),
  ];
}

export function wrap(
  span: { start: number; end: number },
  before: string,
  after: string,
  title: string,
): Repair {
  const edits = [
    { span: pointAt(span.start), text: before },
    { span: pointAt(span.end), text: after },
  ];
  return { title, safe: false, edits };
}
