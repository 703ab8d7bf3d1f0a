import { type Formula, TRUE } from "../logic/circuit";
import type { Logic } from "../logic/logic";
import { type Budget, Search } from "../logic/search";
import { Facts } from "./facts";
import { fillersFor, lemmasFor } from "./lemmas";
import type { Candidate } from "./model";
import { eliminateNumbers } from "./numbers";
import { checkTexts } from "./texts";

/**
 * Alternates between the search, which sees only true and false, and the theories, which know what the
 * atoms mean. Every conflict and lemma is true of all real requests, so "refuted" is a proof.
 */
export class Inquiry {
  private readonly search: Search;
  private readonly stated = new Set<Formula>([TRUE]);

  constructor(
    private readonly logic: Logic,
    goal: Formula,
    preferences: readonly Formula[],
    private readonly budget: Budget,
  ) {
    this.search = new Search(logic, budget, preferences);
    this.search.require(goal);
  }

  next(): Candidate | "refuted" | "exhausted" {
    const { search, budget } = this;
    for (;;) {
      const outcome = search.run();
      if (outcome !== "justified") return outcome;
      const facts = new Facts(this.logic, search);
      budget.spend(facts.cells.size + facts.texts.length);

      const texts = checkTexts(facts, budget);
      if ("conflict" in texts) {
        search.exclude(texts.conflict);
        continue;
      }
      const numbers = eliminateNumbers(facts, budget);
      if ("conflict" in numbers) {
        search.exclude(numbers.conflict);
        continue;
      }
      const isNew = (lemma: Formula): boolean => !this.stated.has(lemma);
      const overlooked = lemmasFor(facts).filter(isNew);
      const lemmas = overlooked.length > 0 ? overlooked : fillersFor(facts).filter(isNew);
      if (lemmas.length === 0) return budget.left > 0 ? { facts, ...texts, ...numbers } : "exhausted";
      for (const lemma of lemmas) {
        this.stated.add(lemma);
        search.require(lemma);
      }
    }
  }

  /** Whether the last candidate is sure to make a formula true. */
  asserts(formula: Formula): boolean {
    return this.search.valueOf(formula) === true;
  }

  /** Moves on from a candidate that did not replay. From here on, "refuted" proves nothing. */
  reject({ facts }: Candidate): void {
    // The likely culprits are the atoms that the theories only approximate.
    const suspects = [
      ...facts.of("matches"),
      ...facts.of("test"),
      ...facts.of("equal"),
      ...facts.of("atMostZero"),
    ].filter(({ atom, isTrue }) => {
      if (atom.type === "atMostZero") return [...atom.sum.terms.keys()].some(({ cell }) => !cell);
      return (
        atom.type !== "equal" || (isTrue && [atom.subject, atom.other].some(({ type }) => type === "derived"))
      );
    });
    this.search.exclude(suspects.length > 0 ? suspects.map(({ literal }) => literal) : this.search.atoms);
  }
}
