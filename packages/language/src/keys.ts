// eslint-disable-next-line no-control-regex -- the server forbids exactly these
const FORBIDDEN_IN_KEY = /[.#$/[\]\x00-\x1f\x7f]/;

/** The first character that no key of the database may hold. */
export function forbiddenCharacter(key: string): string | undefined {
  return FORBIDDEN_IN_KEY.exec(key)?.[0];
}

export function isValidKey(key: string): boolean {
  return key !== "" && !FORBIDDEN_IN_KEY.test(key);
}

/** The name in a placeholder as other tools spell it: `{uid}`, `${uid}`, `:uid` or `<uid>`. */
export function placeholderName(key: string): string | undefined {
  return /^(?:\$?\{(\w+)(?:=\*\*)?\}|:(\w+)|<(\w+)>)$/.exec(key)?.slice(1).find(Boolean);
}

/** Leading, trailing and doubled slashes mean nothing. */
export function splitPath(path: string): string[] {
  return path.split("/").filter((segment) => segment !== "");
}

export function joinPath(segments: readonly string[]): string {
  return `/${segments.join("/")}`;
}

/** Whether a query can be ordered by this path. */
export function isValidChildPath(path: string): boolean {
  const segments = splitPath(path);
  return (segments.at(-1) === ".priority" ? segments.slice(0, -1) : segments).every(isValidKey);
}
