import path from "node:path";
import { isInside, realPath, relativePath, repositoryRoot } from "@rules-lint/workspace";

/** Code hosts know a file by its path from the repository's top, wherever the command was run. */
export function repositoryPath(file: string): string | undefined {
  const folder = realPath(path.dirname(file));
  const roots = [repositoryRoot("."), repositoryRoot(folder), process.env.GITHUB_WORKSPACE, "."];
  const root = roots.flatMap((each) => (each ? [realPath(each)] : [])).find((each) => isInside(each, folder));
  return root && relativePath(root, path.join(folder, path.basename(file)));
}
