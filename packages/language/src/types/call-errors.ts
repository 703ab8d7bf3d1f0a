import { belongsToOther } from "../dialects";
import { type Call, outerSpan } from "../expression/ast";
import { type Problem, safeRepair } from "../problem";
import { spanOf } from "../text/span";
import { countOf } from "../text/wording";
import { type Builtin, signatureOf } from "./builtins";
import { wrap } from "./mismatch";
import { quote, type Scope } from "./scope";
import { canBe, describeType, Kind, type Type } from "./type";
import { unknownMember } from "./unknown-member";

export function notCallable(call: Call, type: Type, scope: Scope): Problem {
  const { left } = call;
  const isLength = left.type === "member" && left.name === "length";
  const isKnownClaim = scope.dialect.claims.some(({ path }) => quote(scope, left) === `auth.${path}`);
  if (left.type === "member" && canBe(type, Kind.claim) && !isLength && !isKnownClaim)
    return unknownMember(left, type, "string", scope);

  const parentheses = { start: outerSpan(left).end, end: call.end };
  const isProperty = left.type === "member" && call.args.length === 0;
  const [argument] = call.args;
  const help = !argument
    ? "Remove the parentheses."
    : left.type === "member" && !isLength
      ? `Compare it instead: ${quote(scope, left)} === ${quote(scope, argument)}.`
      : "Remove the call, or add the operator that is missing before it.";
  return {
    kind: "type-mismatch",
    message:
      left.type === "member"
        ? `${left.name} is a property, not a method.`
        : `${quote(scope, left)} is ${describeType(type)}, which cannot be called.`,
    help: isLength ? `${help} ${belongsToOther("length()", scope.dialect)}` : help,
    span: { start: left.type === "member" ? left.nameSpan.start : left.start, end: call.end },
    repairs: isProperty ? [safeRepair("Remove the parentheses", parentheses, "")] : [],
  };
}

export function wrongArgumentCount(call: Call, method: Builtin): Problem {
  const { left, args } = call;
  const expected = method.parameters?.length ?? 0;
  const [first, last] = [args[0], args.at(-1)];
  const problem: Problem = {
    kind: "invalid-arguments",
    message: `${method.name}() takes ${expected === 0 ? "no arguments" : countOf(expected, "argument")}, but has ${args.length}.`,
    help: `Call it as ${signatureOf(method)}.`,
    span: left.type === "member" ? { start: left.nameSpan.start, end: call.end } : spanOf(call),
  };
  if (method.name === "hasChildren" && first && last && args.every(({ type }) => type !== "array")) {
    const list = wrap({ start: outerSpan(first).start, end: outerSpan(last).end }, "[", "]", "Add brackets");
    return {
      ...problem,
      help: "List the keys in one array: hasChildren(['a', 'b']).",
      repairs: [{ ...list, safe: true }],
    };
  }
  if (method.name === "hasChild" && args.length > 1)
    return { ...problem, help: "For several keys, write hasChildren(['a', 'b'])." };
  if (method.name === "child" && args.length > 1)
    return { ...problem, help: "Write child('a/b'), or child('a').child('b')." };
  if (["val", "exists"].includes(method.name))
    return { ...problem, help: `Go to the child first: child(…).${method.name}().` };
  return problem;
}
