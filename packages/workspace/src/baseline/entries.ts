import { excerpt, LineIndex, textOf } from "@rules-lint/language";
import type { Finding } from "@rules-lint/linter";

/** One accepted finding. Its file, check and path identify it, so it outlives edits that move it. */
export interface BaselineEntry {
  /** Relative to the baseline's folder. */
  readonly file: string;
  readonly check: string;
  readonly path: string;
  /** What was underlined. It only tells apart findings that agree in the three above. */
  readonly text: string;
  /** Only a strict run can tell whether it still applies. */
  readonly strict?: boolean;
}

export interface Comparison {
  /** The current entries that the baseline lacks. */
  readonly fresh: Set<BaselineEntry>;
  /** The baseline's entries that nothing current answers to. */
  readonly unmatched: BaselineEntry[];
  /** The current entries that are accepted, although what they underline has been edited since. */
  readonly edited: BaselineEntry[];
}

/** One entry for each finding, in order. */
export function entriesFor(file: string, text: string, findings: readonly Finding[]): BaselineEntry[] {
  const lines = new LineIndex(text);
  return findings.map(({ check, rulePath, range, severity }) => ({
    file,
    check,
    path: rulePath,
    text: excerpt(textOf(text, lines.spanOf(range))),
    ...(severity === "info" && { strict: true }),
  }));
}

/** Each accepted entry covers one finding. Those with the same text pair up first, so the new one is left. */
export function compare(accepted: readonly BaselineEntry[], current: readonly BaselineEntry[]): Comparison {
  const [unmatched, fresh] = [new Set(accepted), new Set(current)];
  const edited: BaselineEntry[] = [];
  for (const keyOf of [(entry: BaselineEntry) => `${identityOf(entry)}${entry.text}`, identityOf]) {
    const waiting = new Map<string, BaselineEntry[]>();
    for (const entry of unmatched) {
      const peers = waiting.get(keyOf(entry));
      if (peers) peers.push(entry);
      else waiting.set(keyOf(entry), [entry]);
    }
    for (const entry of fresh) {
      const partner = waiting.get(keyOf(entry))?.pop();
      if (!partner) continue;
      unmatched.delete(partner);
      fresh.delete(entry);
      if (partner.text !== entry.text) edited.push(entry);
    }
  }
  return { fresh, unmatched: [...unmatched], edited };
}

/** Renaming a wildcard changes nothing. */
function identityOf({ file, check, path }: BaselineEntry): string {
  return JSON.stringify([file, check, path.replace(/\/\$[^/]*/g, "/$")]);
}
