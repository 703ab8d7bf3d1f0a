/** The children of a location, by key. A `Map` will do. */
export interface Children<T> extends Iterable<readonly [key: string, child: T]> {
  readonly size: number;
  get(key: string): T | undefined;
}

/** The children with some replaced, or deleted for `undefined`. Nothing is copied: a list can be huge. */
export class ChangedChildren<T> implements Children<T> {
  readonly size: number;

  constructor(
    private readonly old: Children<T>,
    private readonly changes: ReadonlyMap<string, T | undefined>,
  ) {
    this.size = old.size;
    for (const [key, child] of changes)
      this.size += Number(child !== undefined) - Number(old.get(key) !== undefined);
  }

  get(key: string): T | undefined {
    return (this.changes.has(key) ? this.changes : this.old).get(key);
  }

  *[Symbol.iterator](): Iterator<readonly [string, T]> {
    for (const [key] of this.old) {
      const child = this.get(key);
      if (child !== undefined) yield [key, child];
    }
    for (const [key, child] of this.changes)
      if (child !== undefined && this.old.get(key) === undefined) yield [key, child];
  }
}
