/** What is made of a short text is not as small, and its rule takes about this much of a file. */
const SMALLEST_ENTRY = 40;

let fileLength = 0;

/** One generation must hold a whole file, or an edit would find nothing remembered. */
export function fitCachesTo(file: string): void {
  fileLength = file.length;
}

/** Remembers what a function made of each text. Entries that go unused are dropped, so memory stays flat. */
export class TextCache<T> {
  private recent = new Map<string, T>();
  private older = new Map<string, T>();
  private size = 0;

  /** `leastSize` is the characters of keys in one generation, however small the file. */
  constructor(
    private readonly compute: (text: string) => T,
    private readonly leastSize = 20_000,
  ) {}

  get(text: string): T {
    const known = this.recent.get(text);
    if (known !== undefined) return known;
    if (this.size > Math.max(this.leastSize, fileLength))
      [this.older, this.recent, this.size] = [this.recent, new Map<string, T>(), 0];
    // A slice of a file keeps the whole file alive, and so would everything cut from that slice.
    const detached = ` ${text}`.slice(1);
    const value = this.older.get(text) ?? this.compute(detached);
    this.recent.set(detached, value);
    this.size += Math.max(text.length, SMALLEST_ENTRY);
    return value;
  }
}
