import {
  attempt,
  type Discovered,
  displayPath,
  InputError,
  realPath,
  statOf,
  type Workspace,
} from "@rules-lint/workspace";
import type { LintFlags } from "./flags";

export interface Target {
  /** The name in the report. It also decides which configuration applies. */
  readonly path: string;
  readonly isStandardInput: boolean;
}

/** What to lint, in the order given and each file once, with an error for whatever could not be searched. */
export function targetsOf(
  paths: readonly string[],
  flags: LintFlags,
  workspace: Workspace,
): (Target | InputError)[] {
  const expand = (path: string): (Target | InputError)[] => {
    if (path === "-") return [{ path: flags.stdinFilename ?? "<stdin>", isStandardInput: true }];
    const stat = statOf(path);
    if (stat?.isDirectory()) return workspace.search(path).map(discovered);
    // Looking into a pipe would use it up.
    const isUnrelated =
      flags.onlyRulesFiles && stat?.isFile() && attempt(() => workspace.isRulesFile(path)) === false;
    return isUnrelated ? [] : [{ path, isStandardInput: false }];
  };
  const targets = paths.length > 0 ? paths.flatMap(expand) : workspace.discover(".").map(discovered);
  const seen = new Set<string>();
  const isFirst = (file: string): boolean => !seen.has(file) && Boolean(seen.add(file));
  return targets.filter((target) => target instanceof InputError || isFirst(realPath(target.path)));
}

function discovered(found: Discovered): Target | InputError {
  return found instanceof InputError ? found : { path: displayPath(found), isStandardInput: false };
}
