const PEOPLE = ["alice", "bob", "carol", "dave", "erin"];

/** Whether a wildcard or field is named as if it held a user's id. It only makes witnesses readable. */
function namesPerson(role: string): boolean {
  const person =
    /uid$|^(?:user|owner|author|member|sender|player|host|creator|friend|by)(?:_?id)?$|user(?:id)?$/i;
  return person.test(role) || /[a-z]By$|_by$/.test(role);
}

/** Readable values for a string in this role, best first. */
export function* namesFor(role: string, isKey: boolean): Iterable<string> {
  const name = role.replace(/^\$/, "");
  if (namesPerson(name)) yield* PEOPLE;
  if (/e-?mail$/i.test(name) && !isKey) yield* PEOPLE.map((person) => `${person}@example.com`);
  const stem = role.startsWith("$")
    ? name.replace(/_?(?:id|key)$/i, "").replace(/\W/g, "") || "id"
    : isKey
      ? "key"
      : "";
  if (stem === "") yield* ["x", "y", "z"];
  for (let number = 1; number <= 30; number++) yield `${stem || "x"}${number}`;
}
