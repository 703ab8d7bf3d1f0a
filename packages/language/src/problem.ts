import type { Span } from "./text/span";

/** The kinds of fault for which a file is refused. Each is the id of a check. */
export type ProblemKind =
  | "json-syntax"
  | "invalid-structure"
  | "invalid-key"
  | "duplicate-key"
  | "multiple-wildcards"
  | "invalid-index"
  | "expression-syntax"
  | "unknown-variable"
  | "unknown-member"
  | "invalid-arguments"
  | "type-mismatch"
  | "invalid-regex"
  | "input-limit";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export interface Repair {
  readonly title: string;
  /** The author's meaning is beyond doubt, and no verdict changes in a file that already loads. */
  readonly safe: boolean;
  readonly edits: readonly Edit[];
}

export interface Note {
  readonly message: string;
  readonly span: Span;
}

/** Something to tell the author about a place in the text. */
export interface Remark {
  readonly message: string;
  readonly help: string;
  readonly span: Span;
  readonly related?: readonly Note[];
  readonly repairs?: readonly Repair[];
}

export interface Problem extends Remark {
  readonly kind: ProblemKind;
}

export function safeRepair(title: string, span: Span, text: string): Repair {
  return { title, safe: true, edits: [{ span, text }] };
}

export function suggestion(title: string, span: Span, text: string): Repair {
  return { title, safe: false, edits: [{ span, text }] };
}

/** The same remark about the text that encloses the one it was made about. */
export function relocate<T extends Remark>(
  remark: T,
  locate: (span: Span) => Span,
  encode: (text: string) => string = (text) => text,
): T {
  return {
    ...remark,
    span: locate(remark.span),
    related: remark.related?.map((note) => ({ ...note, span: locate(note.span) })),
    repairs: remark.repairs?.map((repair) => ({
      ...repair,
      edits: repair.edits.map((edit) => ({ span: locate(edit.span), text: encode(edit.text) })),
    })),
  };
}
