import path from "node:path";
import { countOf } from "@rules-lint/language";
import type { Finding } from "@rules-lint/linter";
import {
  type BaselineEntry,
  compare,
  entriesFor,
  InputError,
  readBaseline,
  realPath,
  relativePath,
  statOf,
  writeBaseline,
} from "@rules-lint/workspace";
import { note } from "../output";
import type { FileReport } from "./report";

const MOST_MENTIONED = 10;

/** The findings that a team has accepted for now. */
export class Baseline {
  private readonly entries: readonly BaselineEntry[];
  private readonly folder: string;

  /** Reads it at once, so that a bad one stops the run before anything is fixed or overwritten. */
  constructor(
    private readonly file: string,
    mayBeNew: boolean,
  ) {
    const stat = statOf(file);
    if (!stat && !mayBeNew)
      throw new InputError(`Cannot read ${file}: there is no such file. Add --update-baseline to create it.`);
    this.entries = mayBeNew && (!stat || (stat.isFile() && stat.size === 0)) ? [] : readBaseline(file);
    this.folder = realPath(path.dirname(file));
  }

  /** Takes the accepted findings out, and mentions the entries that no longer apply. */
  apply(reports: readonly FileReport[]): FileReport[] {
    const { current, fresh, stale, edited } = this.compareWith(reports);
    for (const { file, check, path: rulePath } of edited.slice(0, MOST_MENTIONED))
      note(
        `This rule was edited after the baseline accepted it, so look again: ${check} at ${rulePath} in ${file}`,
      );
    for (const { file, check, path: rulePath } of stale.slice(0, MOST_MENTIONED))
      note(`This baseline entry no longer applies: ${check} at ${rulePath} in ${file}`);
    if (stale.length > 0)
      note(
        `Add --update-baseline to remove ${stale.length === 1 ? "it" : `all ${stale.length}`} from ${this.file}.`,
      );
    return reports.map((report) => {
      const entries = current.get(report);
      return entries ? keeping(report, (_finding, i) => fresh.has(entries[i] as BaselineEntry)) : report;
    });
  }

  /** Accepts the findings of this run. The entries that it cannot judge, as those of other files, stay. */
  update(reports: readonly FileReport[]): FileReport[] {
    const { current, unjudged } = this.compareWith(reports);
    const entries = [...unjudged, ...[...current.values()].flat()];
    writeBaseline(this.file, entries);
    note(`Wrote ${countOf(entries.length, "finding")} to ${this.file}.`);
    return reports.map((report) => (current.has(report) ? keeping(report, () => false) : report));
  }

  private compareWith(reports: readonly FileReport[]): {
    current: Map<FileReport, BaselineEntry[]>;
    fresh: Set<BaselineEntry>;
    stale: BaselineEntry[];
    edited: BaselineEntry[];
    unjudged: BaselineEntry[];
  } {
    const checked = new Map(reports.filter(wasChecked).map((report) => [this.nameOf(report.path), report]));
    const current = new Map(
      [...checked].map(([name, report]) => [report, entriesFor(name, report.text, report.findings)]),
    );
    const { fresh, unmatched, edited } = compare(this.entries, [...current.values()].flat());
    const isStale = ({ file, strict }: BaselineEntry): boolean => {
      const report = checked.get(file);
      return report ? report.isStrict || !strict : !statOf(path.resolve(this.folder, file));
    };
    return {
      current,
      fresh,
      edited,
      stale: unmatched.filter(isStale),
      unjudged: unmatched.filter((entry) => !isStale(entry)),
    };
  }

  private nameOf(file: string): string {
    return relativePath(this.folder, realPath(file));
  }
}

/** Accepting that a file cannot be read through would hide whatever else is in it. */
function wasChecked({ findings }: FileReport): boolean {
  return !findings.some(({ check }) => check === "json-syntax" || check === "input-limit");
}

function keeping(report: FileReport, isKept: (finding: Finding, index: number) => boolean): FileReport {
  const findings = report.findings.filter(isKept);
  return { ...report, findings, accepted: report.findings.length - findings.length };
}
