import type { Witness } from "@rules-lint/engine";
import type { Range } from "@rules-lint/language";

export type Severity = "error" | "warning" | "info";

export interface RelatedPlace {
  readonly message: string;
  readonly range: Range;
}

export interface TextEdit {
  readonly range: Range;
  /** Already escaped for its place in the file. */
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** The author's meaning is beyond doubt, and no verdict changes in a file that already loads. */
  readonly safe: boolean;
  readonly edits: readonly TextEdit[];
}

export interface Finding {
  readonly check: string;
  readonly severity: Severity;
  readonly message: string;
  readonly help: string;
  /** The member that holds it, as `/users/$uid/.write`. */
  readonly rulePath: string;
  readonly range: Range;
  readonly related: readonly RelatedPlace[];
  readonly fixes: readonly Fix[];
  readonly witness?: Witness;
  /** The witness in a sentence or two. */
  readonly example?: string;
  /** The text has no effect, so an editor can fade it. */
  readonly unnecessary?: boolean;
}
