import type { RuleKind, RulesFile } from "@rules-lint/language";
import type { Witness } from "../request";
import { describePlace, Solver } from "../solver";
import { Comparison } from "./comparison";
import { isSameRule } from "./fingerprint";
import { Site } from "./site";

export type Direction = "wider" | "narrower";

/** What one changed rule does to access, in one direction. */
export interface Change {
  readonly direction: Direction | "unknown";
  /** For an unknown change, the direction that was neither shown nor ruled out. */
  readonly undecided?: Direction;
  /** A delete is a write. */
  readonly operation: "read" | "write";
  /** Where the rule stands, as `/users/$uid`. The witness may go above or below it. */
  readonly path: string;
  readonly rule: `.${RuleKind}`;
  /** The text of the rule that applies at the path, or null where a version has none. */
  readonly old: string | null;
  readonly new: string | null;
  /** One request. Its `allowed` is the verdict of the new rules, and the old ones give the opposite. */
  readonly witness?: Witness;
}

export interface Diff {
  /** `equivalent` and `narrower` are proofs. `wider` and `mixed` may come with unknown changes. */
  readonly verdict: "equivalent" | Direction | "mixed" | "unknown";
  /** The wider ones, then the unknown, then the narrower. */
  readonly changes: readonly Change[];
}

const KINDS = ["read", "write", "validate"] as const;
const ORDER = ["wider", "unknown", "narrower"];

/** Compares what two files allow, over all reads and all writes of one location. Both must load. */
export function diff(oldFile: RulesFile, newFile: RulesFile): Diff {
  const files = { old: oldFile, new: newFile };
  const solver = new Solver(newFile);
  const comparisons = [
    ["wider", new Comparison(solver, files, "new", "old")],
    ["narrower", new Comparison(solver, files, "old", "new")],
  ] as const;

  const changes: Change[] = [];
  for (const site of new Site({ old: oldFile.root, new: newFile.root }).subtree()) {
    for (const kind of KINDS) {
      const [before, after] = [site.nodes.old?.[kind], site.nodes.new?.[kind]];
      if (isSameRule(before, after)) continue;
      for (const [direction, comparison] of comparisons) {
        const { verdict, witness } = comparison.blame(site, kind);
        if (verdict === "no") continue;
        changes.push({
          ...(witness ? { direction } : { direction: "unknown", undecided: direction }),
          operation: kind === "read" ? "read" : "write",
          path: describePlace(site.place),
          rule: `.${kind}`,
          old: before?.source ?? null,
          new: after?.source ?? null,
          ...(witness && { witness }),
        });
      }
    }
  }
  changes.sort((a, b) => ORDER.indexOf(a.direction) - ORDER.indexOf(b.direction));
  return { verdict: verdictOf(changes), changes };
}

function verdictOf(changes: readonly Change[]): Diff["verdict"] {
  const found = new Set(changes.map(({ direction }) => direction));
  if (found.has("wider")) return found.has("narrower") ? "mixed" : "wider";
  if (found.has("unknown")) return "unknown";
  return found.has("narrower") ? "narrower" : "equivalent";
}
