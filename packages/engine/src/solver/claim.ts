import type { Attempt } from "../evaluator/decide";
import { FALSE, type Formula, not } from "./logic/circuit";
import type { Logic } from "./logic/logic";
import type { SymbolicRequest } from "./request";

/** The actual requests that a model proposes. */
export interface Replay {
  attempt(request: SymbolicRequest): Attempt;
  /** The actual keys of the request's place. */
  keys(request: SymbolicRequest): readonly string[];
}

/** A statement about requests, said twice: as a formula to solve, and as a test for the evaluator to replay. */
export interface Claim {
  formula(logic: Logic): Formula;
  holds(replay: Replay): boolean;
}

export function allOf(...claims: readonly Claim[]): Claim {
  return {
    formula(logic) {
      const formulas: Formula[] = [];
      for (const claim of claims) {
        // Many questions end here, before their costly parts are translated.
        if (formulas[formulas.push(claim.formula(logic)) - 1] === FALSE) return FALSE;
      }
      return logic.all(formulas);
    },
    holds: (replay) => claims.every((claim) => claim.holds(replay)),
  };
}

export function anyOf(...claims: readonly Claim[]): Claim {
  return noneOf(allOf(...claims.map(negation)));
}

export function noneOf(...claims: readonly Claim[]): Claim {
  return allOf(...claims.map(negation));
}

function negation(claim: Claim): Claim {
  return { formula: (logic) => not(claim.formula(logic)), holds: (replay) => !claim.holds(replay) };
}

/** Narrows which requests the solver proposes, and is not replayed. It must not be negated. */
export function assumption(formula: (logic: Logic) => Formula): Claim {
  return { formula, holds: () => true };
}
