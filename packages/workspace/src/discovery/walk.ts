import fs from "node:fs";
import path from "node:path";
import { LIMITS } from "@rules-lint/language";
import ignore, { type Ignore } from "ignore";
import { displayPath, foldersUpFrom, isInside, relativePath, repositoryRoot, statOf } from "../files/paths";
import { readTextFile } from "../files/read";
import { attempt, fileError, InputError } from "../input-error";

interface Gitignore {
  readonly folder: string;
  readonly patterns: Ignore;
}

const NEVER_SEARCHED = new Set([".git", "node_modules"]);

/**
 * The files under a folder that git would not ignore, in order of name, and an error for each folder that
 * cannot be read. Links to folders are not followed, so there are no loops.
 */
export function* walk(folder: string): Generator<string | InputError> {
  const start = path.resolve(folder);
  const top = repositoryRoot(start) ?? (isInside(".", start) ? path.resolve() : start);
  const above = foldersUpFrom(start)
    .slice(1)
    .filter((ancestor) => isInside(top, ancestor))
    .flatMap(gitignoreIn);
  // Whoever names an ignored folder wants it searched.
  yield* visit(start, isIgnored(start, true, above) ? [] : above);
}

function* visit(folder: string, above: readonly Gitignore[]): Generator<string | InputError> {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield fileError("read", displayPath(folder), error);
    return;
  }
  const gitignores = entries.some(({ name }) => name === ".gitignore")
    ? [...gitignoreIn(folder), ...above]
    : above;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const file = path.join(folder, entry.name);
    if (NEVER_SEARCHED.has(entry.name) || isIgnored(file, entry.isDirectory(), gitignores)) continue;
    if (entry.isDirectory()) yield* visit(file, gitignores);
    else if (entry.isFile() || statOf(file)?.isFile()) yield file;
  }
}

function gitignoreIn(folder: string): Gitignore[] {
  const file = attempt(() => readTextFile(path.join(folder, ".gitignore"), LIMITS.fileBytes));
  return file instanceof InputError ? [] : [{ folder, patterns: patternsOf(file.text) }];
}

/** Matches relative paths as the lines of a .gitignore do. */
export function patternsOf(lines: string): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
}

/** The nearest .gitignore that has an opinion decides. */
function isIgnored(file: string, isFolder: boolean, gitignores: readonly Gitignore[]): boolean {
  for (const { folder, patterns } of gitignores) {
    const { ignored, unignored } = patterns.test(relativePath(folder, file) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
