import { attempt, InputError, Workspace } from "@rules-lint/workspace";
import { EXIT, exitWith } from "../exit-code";
import { FORMATS } from "../formats";
import { complain, expectOutputApart, styleFor, writeReport } from "../output";
import { Baseline } from "./baseline";
import type { LintFlags } from "./flags";
import { lintTarget } from "./lint-target";
import { type FileReport, SEVERITIES } from "./report";
import { targetsOf } from "./targets";

export async function runLint(paths: readonly string[], flags: LintFlags): Promise<void> {
  const baseline =
    flags.baseline === undefined ? undefined : new Baseline(flags.baseline, flags.updateBaseline === true);
  const found = lintAll(paths, flags);
  const reports = !baseline ? found : flags.updateBaseline ? baseline.update(found) : baseline.apply(found);

  const { format } = await FORMATS[flags.format]();
  writeReport(format(reports, styleFor(flags)), flags);
  const failing = flags.failOn === "never" ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(flags.failOn) + 1);
  if (reports.some(({ findings }) => findings.some(({ severity }) => failing.includes(severity))))
    exitWith(EXIT.failed);
}

/** A file that cannot be linted is named on standard error, and the others go on. */
function lintAll(paths: readonly string[], flags: LintFlags): FileReport[] {
  const workspace = new Workspace({ configPath: flags.config });
  // A bad --config is wrong usage, whether or not there is a file for it.
  if (flags.config !== undefined) workspace.configFor(flags.config);
  const targets = targetsOf(paths, flags, workspace);
  if (targets.length === 0 && !flags.onlyRulesFiles) complain(nothingFound(paths));
  expectOutputApart(flags, [
    flags.baseline,
    ...targets.map((target) => (target instanceof InputError ? undefined : target.path)),
  ]);

  const overrides = { dialect: flags.dialect, strict: flags.strict, now: Date.now() };
  const told = new Set<string>();
  return targets.flatMap((target) => {
    const result =
      target instanceof InputError ? target : attempt(() => lintTarget(target, flags, workspace, overrides));
    if (!(result instanceof InputError)) return result ?? [];
    if (!told.has(result.message)) complain(result.message);
    told.add(result.message);
    return [];
  });
}

function nothingFound(paths: readonly string[]): string {
  const place = paths.length > 0 ? paths.join(", ") : "this folder";
  return `Found no rules file in ${place}. Give its path, or name it in firebase.json or in "files" of rules-lint.config.json.`;
}
