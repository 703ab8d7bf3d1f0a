import { type Automaton, automatonOf, type Language, type State } from "./language";

export interface Requirement {
  readonly language: Language;
  readonly isMatched: boolean;
}

export interface LengthRange {
  readonly min: number;
  readonly max: number;
}

/** Tried first, in this order, so that samples are readable. */
const PLAIN_UNITS = [..."abcA01-_ "].map((character) => character.charCodeAt(0));

/** Where each automaton stands after some text. */
interface Position {
  readonly states: readonly (readonly State[])[];
  moves?: [unit: number, next: Position][];
}

interface Path {
  readonly text: string;
  readonly position: Position;
}

/**
 * The shortest text that meets all the requirements, by running their automata side by side.
 * Null is a proof that there is none. Undefined means that `spend` called the search off.
 */
export function sampleText(
  requirements: readonly Requirement[],
  { min, max }: LengthRange,
  spend: (steps: number) => boolean,
): string | null | undefined {
  const product = new Product(requirements);
  const seen = new Set<Position>();
  let paths: Path[] = [{ text: "", position: product.start }];
  for (let length = 0; length <= max && paths.length > 0; length++) {
    const found = length >= min && paths.find(({ position }) => product.accepts(position));
    if (found) return found.text;
    // Below the least length, coming back to a position is progress. From there on it is not.
    if (length < min) seen.clear();
    const longer: Path[] = [];
    for (const { text, position } of paths) {
      if (!spend(position.moves ? 1 : 4 * position.states.flat().length)) return undefined;
      for (const [unit, next] of product.movesFrom(position)) {
        if (!seen.has(next)) longer.push({ text: text + String.fromCharCode(unit), position: next });
        seen.add(next);
      }
    }
    paths = longer;
  }
  return null;
}

class Product {
  readonly start: Position;
  private readonly automata: readonly Automaton[];
  private readonly positions = new Map<string, Position>();

  constructor(private readonly requirements: readonly Requirement[]) {
    this.automata = requirements.map(({ language }) => automatonOf(language));
    this.start = this.positionOf(this.automata.map(({ start }) => start));
  }

  accepts({ states }: Position): boolean {
    return this.requirements.every(
      ({ isMatched }, i) => this.automata[i]?.accepts(states[i] ?? []) === isMatched,
    );
  }

  /** One move for each stretch of characters that the automata treat alike. */
  movesFrom(position: Position): [unit: number, next: Position][] {
    if (position.moves) return position.moves;
    const edges = position.states
      .flat()
      .flatMap(({ reads }) => reads?.flatMap(([from, to]) => [from, to + 1]) ?? []);
    const starts = [...new Set([0, ...edges])].filter((unit) => unit <= 0xffff).sort((a, b) => a - b);
    const units = starts.map(
      (start, i) => PLAIN_UNITS.find((unit) => start <= unit && unit < (starts[i + 1] ?? Infinity)) ?? start,
    );
    const oddness = (unit: number): number =>
      PLAIN_UNITS.includes(unit) ? PLAIN_UNITS.indexOf(unit) : unit < 32 ? 0x10000 : unit;
    return (position.moves = units
      .sort((a, b) => oddness(a) - oddness(b))
      .flatMap((unit): [number, Position][] => {
        const states = this.automata.map((automaton, i) => automaton.step(position.states[i] ?? [], unit));
        const isDead = this.requirements.some(({ isMatched }, i) => isMatched && states[i]?.length === 0);
        return isDead ? [] : [[unit, this.positionOf(states)]];
      }));
  }

  private positionOf(states: readonly (readonly State[])[]): Position {
    const key = states
      .map((set) =>
        set
          .map(({ id }) => id)
          .sort()
          .join(),
      )
      .join(";");
    const position = this.positions.get(key) ?? { states };
    this.positions.set(key, position);
    return position;
  }
}
