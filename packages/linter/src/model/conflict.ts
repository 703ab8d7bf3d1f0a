/**
 * Some of the items that conflict, none of which can be left out. All of them together must conflict.
 * It halves the list, so a few culprits among thousands cost a few dozen questions.
 */
export function smallestConflict<T>(
  items: readonly T[],
  conflicts: (some: readonly T[]) => boolean,
  given: readonly T[] = [],
): readonly T[] {
  if (items.length < 2) return items;
  const [first, second] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const enough = [first, second].find((half) => conflicts([...given, ...half]));
  if (enough) return smallestConflict(enough, conflicts, given);
  const fromFirst = smallestConflict(first, conflicts, [...given, ...second]);
  return [...fromFirst, ...smallestConflict(second, conflicts, [...given, ...fromFirst])];
}
