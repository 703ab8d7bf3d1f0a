import type { Dialect, RulesFile } from "@rules-lint/language";
import type { Formula } from "./logic/circuit";
import type { Inquiry } from "./theory/inquiry";
import type { Model } from "./theory/model";
import { World } from "./world/world";

/** Values that bore a claim out, and the search that led to them. */
export interface Example {
  readonly model: Model;
  readonly inquiry: Inquiry;
}

/** Formulas keep parts of old versions alive, so a memory is dropped once it has seen this many characters. */
const MOST_TEXT = 4_000_000;
const LARGEST_CARRIED_CIRCUIT = 300_000;

/**
 * Formulas, and what is known about them. A question that an edit did not touch comes to the same formula
 * as before, and so is answered from here. Nothing needs invalidating: a changed rule makes a new formula.
 */
export class Memory {
  readonly world: World;
  readonly outcomes = new Map<Formula, "refuted" | "unrefuted" | "exhausted">();
  /** They are large, so only a memory that has been carried over keeps them. */
  examples: Map<string, Example | "none"> | undefined;
  private textSeen = 0;

  constructor(dialect: Dialect) {
    this.world = new World(dialect);
  }

  /** This memory, or a new one if it has grown too large or does not suit the file. */
  carriedOverTo({ text, dialect }: RulesFile): Memory {
    // Small files count for more than their size, since every edit leaves some formulas behind.
    const textSeen = this.textSeen + Math.max(text.length, MOST_TEXT / 200);
    const suits =
      dialect === this.world.dialect &&
      textSeen <= MOST_TEXT &&
      this.world.logic.size <= LARGEST_CARRIED_CIRCUIT;
    const memory = suits ? this : new Memory(dialect);
    if (suits) this.textSeen = textSeen;
    memory.examples ??= new Map();
    return memory;
  }
}
