/** A fault in what the user gave us. The message names the file, the place and the cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

export class FileTooLargeError extends InputError {
  constructor(name: string, limit: number) {
    super(`${name}: The file is larger than ${limit / 1024 / 1024} MB, which is past rules-lint's limit.`);
  }
}

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "a part of its path is a file, not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "its name is too long"],
  ["ENOSPC", "the disk is full"],
  ["EROFS", "the file system is read-only"],
]);

/** The system's name for a failure, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Says in plain words why the file system refused. */
export function fileError(verb: "read" | "write", name: string, cause: unknown): InputError {
  const why = CAUSES.get(codeOf(cause) ?? "") ?? (cause instanceof Error ? cause.message : String(cause));
  return new InputError(`Cannot ${verb} ${name}: ${why}.`, { cause });
}

/** The action's result, or the fault in the input that stopped it. */
export function attempt<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
