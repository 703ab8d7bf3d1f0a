import * as ohm from "ohm-js";

export type CstNode = ohm.Node;

export type MatchOutcome<T> = { readonly value: T } | { readonly failedAt: number };

/** Ohm's declarations leave out the function that loads a compiled grammar. */
const { makeRecipe } = ohm as unknown as { makeRecipe: (recipe: string) => ohm.Grammar };

/** A parser for a compiled grammar, which is loaded at its first use. `build` turns a child node into its value. */
export function ohmParser<T>(
  recipe: string,
  actions: (build: (node: CstNode) => T) => ohm.ActionDict<T>,
): (text: string) => MatchOutcome<T> {
  let loaded: { grammar: ohm.Grammar; semantics: ohm.Semantics } | undefined;
  const build = (node: unknown): T => (node as { build: () => T }).build();
  return (text) => {
    if (!loaded) {
      const grammar = makeRecipe(recipe);
      loaded = { grammar, semantics: grammar.createSemantics().addOperation("build", actions(build)) };
    }
    const match = loaded.grammar.match(text);
    return match.failed()
      ? { failedAt: match.getRightmostFailurePosition() }
      : { value: build(loaded.semantics(match)) };
  };
}

/** Pairs each node of one repetition with its partner in another. */
export function zip(first: CstNode, second: CstNode): [CstNode, CstNode][] {
  const partners = second.children;
  return first.children.map((node, i) => [node, partners[i] as CstNode]);
}
