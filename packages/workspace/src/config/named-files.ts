import path from "node:path";
import { patternsOf } from "../discovery/walk";
import { isInside, relativePath } from "../files/paths";
import type { Config } from "./read-config";

const isPattern = (entry: string): boolean => entry.includes("*");

/** The absolute paths that `files` spells out. */
export function listedFiles(config: Config): string[] {
  return config.files
    .filter((entry) => !isPattern(entry))
    .map((entry) => path.resolve(path.dirname(config.path), entry));
}

export function hasPatterns(config: Config): boolean {
  return config.files.some(isPattern);
}

/** Whether `files` has this absolute path, spelt out or by a pattern. */
export function namesFile(config: Config, file: string): boolean {
  if (listedFiles(config).includes(file)) return true;
  const folder = path.dirname(config.path);
  if (!hasPatterns(config) || !isInside(folder, file) || file === config.path) return false;
  const anchored = config.files.filter(isPattern).map((entry) => path.posix.join("/", entry));
  return patternsOf(anchored.join("\n")).ignores(relativePath(folder, file));
}
