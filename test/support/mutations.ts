import {
  escapeForJson,
  type Expression,
  locate,
  outerSpan,
  partsOf,
  type Rule,
  type RulesFile,
  type Span,
  textOf,
} from "@rules-lint/language";

type Replacement = [span: Span, text: string];

const OPERATORS = { "==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">", "+": "-", "-": "+" };
const NAMES = new Map([
  ["data", "newData"],
  ["newData", "data"],
  ["isString", "isNumber"],
  ["isNumber", "isString"],
  ["isBoolean", "exists"],
  ["exists", "hasChildren"],
  ["beginsWith", "contains"],
  ["endsWith", "contains"],
  ["contains", "beginsWith"],
]);

/** The file's text with one slip or edit in this rule, in every way. Some of them do not load. */
export function mutationsOf({ text }: RulesFile, rule: Rule): (() => string)[] {
  const { expression, source, member } = rule;
  const whole = ["true", "false", "auth != null", `!(${source})`]
    .filter((other) => other !== source.trim())
    .map((other): Replacement => [member.value, JSON.stringify(other)]);
  const partial = (member.value.type === "string" && expression ? partsOf(expression) : [])
    .flatMap((part) => editsOf(source, part))
    .map(([span, other]): Replacement => [locate(rule, span), escapeForJson(other)]);
  return [...whole, ...partial].map(
    ([{ start, end }, other]) =>
      () =>
        text.slice(0, start) + other + text.slice(end),
  );
}

function editsOf(source: string, part: Expression): Replacement[] {
  switch (part.type) {
    case "logical": {
      const operands = part.operands.map((operand) => textOf(source, outerSpan(operand)));
      const joined = (texts: string[], operator: string): Replacement => [
        part,
        `(${texts.join(` ${operator} `)})`,
      ];
      return [
        joined(operands, part.operator === "&&" ? "||" : "&&"),
        joined(operands.toReversed(), part.operator),
        ...operands.map((_, i) => joined(operands.toSpliced(i, 1), part.operator)),
      ];
    }
    case "unary":
      return [[part, textOf(source, outerSpan(part.operand))]];
    case "binary":
      return part.operator in OPERATORS ? [[part.operatorSpan, OPERATORS[part.operator]]] : [];
    case "literal":
      if (typeof part.value === "string") return [[part, JSON.stringify(`${part.value}x`)]];
      if (typeof part.value === "number") return [[part, String(part.value + 1)]];
      return part.value === null ? [] : [[part, String(!part.value)]];
    case "regex":
      return [
        [part, `/${part.pattern.replace(/^\^|\$$/, "")}/${part.flags}`],
        [part, `/${part.pattern}/${part.flags ? "" : "i"}`],
      ];
    case "variable":
      return NAMES.has(part.name) ? [[part, NAMES.get(part.name)]] : [];
    case "member":
      return NAMES.has(part.name) ? [[part.nameSpan, NAMES.get(part.name)]] : [];
    default:
      return [];
  }
}
