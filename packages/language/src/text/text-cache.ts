/** Characters of keys in one generation: enough for a large file, and a few megabytes of trees. */
const GENERATION_SIZE = 250_000;

/** Remembers what a function made of each text. Entries that go unused are dropped, so memory stays flat. */
export class TextCache<T> {
  private recent = new Map<string, T>();
  private older = new Map<string, T>();
  private size = 0;

  constructor(private readonly compute: (text: string) => T) {}

  get(text: string): T {
    const known = this.recent.get(text);
    if (known !== undefined) return known;
    if (this.size > GENERATION_SIZE)
      [this.older, this.recent, this.size] = [this.recent, new Map<string, T>(), 0];
    // A slice of a file keeps the whole file alive, and so would everything cut from that slice.
    const detached = ` ${text}`.slice(1);
    const value = this.older.get(text) ?? this.compute(detached);
    this.recent.set(detached, value);
    this.size += text.length;
    return value;
  }
}
