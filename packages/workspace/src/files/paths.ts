import fs from "node:fs";
import path from "node:path";

/** With forward slashes on every system, as reports and stored files have them. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join("/");
}

export function isInside(folder: string, file: string): boolean {
  const relative = relativePath(folder, file);
  return relative !== ".." && !relative.startsWith("../") && !path.isAbsolute(relative);
}

/** As a message names it: relative if it lies under the current folder. */
export function displayPath(file: string): string {
  return isInside(".", file) ? relativePath(".", file) || "." : file;
}

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const absolute = path.resolve(folder);
  const parent = path.dirname(absolute);
  return parent === absolute ? [absolute] : [absolute, ...foldersUpFrom(parent)];
}

/** The top of the git work tree that holds a folder. */
export function repositoryRoot(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => fs.existsSync(path.join(candidate, ".git")));
}

/** Follows links. Gives nothing for a path that is missing or out of reach. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** One name for a file, however it is reached. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}
