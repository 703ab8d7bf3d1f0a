import { type RuleNode, rulesDownTo, sidesIn, stepsOf, subtreeOf } from "@rules-lint/language";
import { type Lookup, lookupsIn } from "./paths";
import { isLiterally, isNullLiteral, isValid, type ValidRule } from "./syntax";

/** Where a rule looks at what a write leaves at or below a node, beyond whether it leaves anything. */
export function valueTestsIn(rule: ValidRule, node = rule.node): Lookup[] {
  const asksIfPresent = ({ call, method }: Lookup): boolean =>
    method === "exists" ||
    (call.type === "call" && call.args.length > 0) ||
    sidesIn(rule.expression).some(({ side, other }) => side === call && isNullLiteral(other));
  return lookupsIn(rule).filter((lookup) => {
    const { isNew, node: target } = lookup.path;
    const isWithin = !node.parent || stepsOf(lookup.path).some((step) => step.node === node);
    return isNew && isWithin && !(target === node && asksIfPresent(lookup));
  });
}

/** The `.validate` rules above, at and below a node, all of which a write to it can run. */
export function validatesAround(node: RuleNode): ValidRule[] {
  return [...rulesDownTo(node.parent, "validate"), ...subtreeOf(node).map(({ validate }) => validate)].filter(
    isValid,
  );
}

/** Whether some `.validate` limits what is stored at a node. One that would not load may be meant to. */
export function isValidated(node: RuleNode): boolean {
  return (
    subtreeOf(node).some(({ validate }) => validate && (!validate.isValid || isLiterally(validate, false))) ||
    validatesAround(node).some((rule) => valueTestsIn(rule, node).length > 0)
  );
}
