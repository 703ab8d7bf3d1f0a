import { isWithinOneEdit, TextCache } from "@rules-lint/language";

/** Whether two keys differ only in case, hyphens, underscores and spaces, or by one slip of the finger. */
export function isSlipFor(key: string, name: string): boolean {
  const [a, b] = [plain(key), plain(name)];
  if (a === b) return true;
  if (!isWithinOneEdit(a, b)) return false;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (long.length < 4) return false;
  // Many neighbours are words of their own: seat1 and seat2, date and data, lock and clock, read and ready.
  if (a.replace(/\d/g, "") === b.replace(/\d/g, "")) return false;
  if ([...a].sort().join() === [...b].sort().join()) return true;
  if (a[0] !== b[0]) return long.length >= 7 && short.length < long.length;
  const onlyVowelsDiffer = a.replace(/[aeiou]/g, "") === b.replace(/[aeiou]/g, "");
  if (a.length === b.length) return a.at(-1) === b.at(-1) && a.length >= (onlyVowelsDiffer ? 5 : 7);
  return short.length > 3 ? ![..."syd"].some((ending) => long === short + ending) : onlyVowelsDiffer;
}

export function differInNumber(key: string, name: string): boolean {
  const [a, b] = [plain(key), plain(name)];
  return a === `${b}s` || b === `${a}s`;
}

const plainKeys = new TextCache((key) => key.toLowerCase().replace(/[-_ ]/g, ""));

function plain(key: string): string {
  return plainKeys.get(key);
}
