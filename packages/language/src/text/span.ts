/** A stretch of text, in UTF-16 offsets. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function pointAt(offset: number): Span {
  return { start: offset, end: offset };
}

export function textOf(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
