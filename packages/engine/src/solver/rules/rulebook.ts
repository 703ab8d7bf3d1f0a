import { childNodes, memoized, type Rule, type RuleNode } from "@rules-lint/language";
import { type Formula, not, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import type { Text } from "../logic/terms";
import { forEveryChild } from "../world/database";
import type { Location } from "../world/location";
import { type Situation, Translation } from "./translation";
import type { Wording, Wordings } from "./wording";

/** The rules as formulas, for one situation. Each is translated once. */
export class Rulebook {
  private readonly translations = new Map<Location, Map<Wording, Translation>>();
  private readonly validations = new Map<Location, Map<number, Formula>>();

  constructor(
    readonly situation: Situation,
    private readonly wordings: Wordings,
  ) {}

  translation(rule: Rule, location: Location): Translation {
    const wording = this.wordings.of(rule);
    return cached(
      this.translations,
      location,
      wording,
      () => new Translation(this.situation, wording, location),
    );
  }

  /** Whether a node's own `.validate` passes. It is skipped where the new value is null. */
  validatesAt({ validate }: RuleNode, location: Location): Formula {
    const { logic, after } = this.situation;
    return validate
      ? logic.implies(after.at(location).exists, this.translation(validate, location).passes)
      : TRUE;
  }

  /** Whether a written value passes every `.validate` at its location and below. */
  validatesFrom(node: RuleNode, location: Location): Formula {
    if (!hasValidation(node)) return TRUE;
    return cached(this.validations, location, this.wordings.schemaOf(node), () => {
      const { logic, after } = this.situation;
      const { children, wildcard, validate } = node;
      const named = [...children].map(([key, child]) =>
        this.validatesFrom(child, location.child(logic.literal(key))),
      );
      const others =
        wildcard && hasValidation(wildcard)
          ? forEveryChild(logic, location, wildcard.key, (key) =>
              logic.or(this.validatesFrom(wildcard, location.child(key)), isNamed(logic, node, key)),
            )
          : TRUE;
      const own = validate ? this.translation(validate, location).passes : TRUE;
      return logic.or(not(after.at(location).exists), logic.all([own, ...named, others]));
    });
  }
}

/** Whether a key is one of a node's named children, which hide its wildcard. */
export function isNamed(logic: Logic, { children }: RuleNode, key: Text): Formula {
  return logic.any([...children.keys()].map((name) => logic.equal(key, logic.literal(name))));
}

/** Whether there is any `.validate` at a node or below it. */
export const hasValidation = memoized(
  (node: RuleNode): boolean => node.validate !== undefined || childNodes(node).some(hasValidation),
);

function cached<K, V>(cache: Map<Location, Map<K, V>>, location: Location, key: K, make: () => V): V {
  let entries = cache.get(location);
  if (!entries) cache.set(location, (entries = new Map<K, V>()));
  let value = entries.get(key);
  if (value === undefined) entries.set(key, (value = make()));
  return value;
}
