import { spawnSync } from "node:child_process";
import path from "node:path";
import { LIMITS } from "@rules-lint/language";
import { codeOf, decode, FileTooLargeError, InputError, repositoryRoot, statOf } from "@rules-lint/workspace";

/** A file as a git revision has it. */
export interface RevisionFile {
  readonly text: string;
  /** Where it would be in the working tree, which decides its configuration. */
  readonly path: string;
}

/** Whether an argument is `REVISION:FILE`. A file of that very name wins, and so does a Windows drive. */
export function namesRevision(argument: string): boolean {
  return argument.includes(":") && !path.isAbsolute(argument) && statOf(argument) === undefined;
}

/** As in git, the file's path starts at the top of the repository unless it starts with `./` or `../`. */
export function readRevision(argument: string): RevisionFile {
  const { status, stdout, stderr, error } = spawnSync(
    "git",
    ["cat-file", "blob", "--end-of-options", argument],
    { maxBuffer: LIMITS.fileBytes, stdio: ["ignore", "pipe", "pipe"] },
  );
  if (codeOf(error) === "ENOBUFS") throw new FileTooLargeError(argument, LIMITS.fileBytes);
  const name = argument.slice(argument.lastIndexOf(":") + 1);
  const top = /^\.\.?\//.test(name) ? undefined : repositoryRoot(process.cwd());
  if (error || status !== 0) {
    const isBelowTop = top !== undefined && top !== process.cwd();
    const cause = error
      ? `git could not be run (${codeOf(error) ?? error.message}).`
      : `git says: ${stderr
          .toString()
          .replace(/^(?:fatal|error|hint): /gm, "")
          .trim()
          .replace(/\s*\n/g, " ")}`;
    throw new InputError(
      `Cannot read ${argument}: there is no such file, and ${cause}${isBelowTop ? ` (For a file in this folder, write ./${name} after the colon.)` : ""}`,
    );
  }
  return { text: decode(stdout).text, path: path.resolve(top ?? ".", name) };
}
