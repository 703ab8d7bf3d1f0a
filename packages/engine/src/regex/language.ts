import { type CharacterSet, EVERY_CHARACTER, includes } from "./character-set";

/** A regular set of strings. */
export type Language =
  | { readonly type: "character"; readonly set: CharacterSet }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Language[] }
  | { readonly type: "repeat"; readonly item: Language; readonly min: number; readonly max: number };

export const ANY_TEXT: Language = {
  type: "repeat",
  item: { type: "character", set: EVERY_CHARACTER },
  min: 0,
  max: Infinity,
};

export function exactly(text: string): Language {
  const items = text
    .split("")
    .map((unit): Language => ({ type: "character", set: [[unit.charCodeAt(0), unit.charCodeAt(0)]] }));
  return { type: "sequence", items };
}

/** A set of states. One that is remembered has the moves from it that the text has taken so far. */
interface Position {
  readonly states: readonly State[];
  readonly moves?: Map<number, Position>;
}

/** A short text is over before remembering would pay. */
const REMEMBERS_FROM = 100;
/** States and moves, which bounds memory. */
const MOST_REMEMBERED = 500_000;
const STEPS_PER_STATE = 10;

/** Reads each character once, whatever the pattern. `spend` hears of the work, and may throw to end it. */
export function matches(language: Language, text: string, spend?: (steps: number) => void): boolean {
  const automaton = automatonOf(language);
  const known = new Map<string, Position>();
  let room = MOST_REMEMBERED;
  const move = (from: Position, unit: number, remembers: boolean): Position => {
    const states = automaton.step(from.states, unit);
    spend?.(STEPS_PER_STATE * (1 + states.length));
    if (!remembers || (room -= 1 + states.length) < 0) return { states };
    const key = states.map(({ id }) => id).join();
    const to = known.get(key) ?? { states, moves: new Map<number, Position>() };
    known.set(key, to);
    from.moves?.set(unit, to);
    return to;
  };

  let position: Position = { states: automaton.start };
  for (let i = 0; i < text.length && position.states.length > 0; i++) {
    const unit = text.charCodeAt(i);
    position = position.moves?.get(unit) ?? move(position, unit, i >= REMEMBERS_FROM);
  }
  return automaton.accepts(position.states);
}

const automata = new WeakMap<Language, Automaton>();

export function automatonOf(language: Language): Automaton {
  const automaton = automata.get(language) ?? new Automaton(language);
  automata.set(language, automaton);
  return automaton;
}

/** A state reads one character, or leads on to others without reading. One that does neither accepts. */
export interface State {
  readonly id: number;
  readonly reads?: CharacterSet;
  next: () => readonly State[];
}

/** Thompson's construction. States are made when first reached, so `a{2000}` costs only what is read. */
export class Automaton {
  readonly start: readonly State[];
  private count = 0;
  private readonly accepting = this.state(() => []);

  constructor(language: Language) {
    this.start = this.settle([this.enter(language, this.accepting)]);
  }

  accepts(states: readonly State[]): boolean {
    return states.includes(this.accepting);
  }

  step(states: readonly State[], unit: number): readonly State[] {
    return this.settle(
      states.flatMap((state) => (state.reads && includes(state.reads, unit) ? state.next() : [])),
    );
  }

  private settle(from: readonly State[]): State[] {
    const reached = new Set(from);
    for (const state of reached) if (!state.reads) for (const next of state.next()) reached.add(next);
    return [...reached].filter((state) => state.reads ?? state === this.accepting);
  }

  private enter(language: Language, exit: State): State {
    switch (language.type) {
      case "character":
        return this.state(() => [exit], language.set);
      case "sequence":
        return language.items.reduceRight((rest, item) => this.enter(item, rest), exit);
      case "choice":
        return this.state(() => language.items.map((item) => this.enter(item, exit)));
      case "repeat": {
        const { item, min, max } = language;
        const state: State = this.state(() => {
          if (min > max || max === 0) return min > max ? [] : [exit];
          // `a+` loops over one copy of `a`. As `aa*`, each level of `((a+)+)+` would double the states.
          const rest =
            min <= 1 && max === Infinity
              ? this.state(() => [state, exit])
              : this.enter({ ...language, min: Math.max(0, min - 1), max: max - 1 }, exit);
          return [this.enter(item, rest), ...(min === 0 ? [exit] : [])];
        });
        return state;
      }
    }
  }

  private state(next: () => readonly State[], reads?: CharacterSet): State {
    let known: readonly State[] | undefined;
    return { id: this.count++, reads, next: () => (known ??= next()) };
  }
}
