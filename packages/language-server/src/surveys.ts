import { access, type Permissions, permissionsAt } from "@rules-lint/engine";
import { type DialectName, parseRules } from "@rules-lint/language";
import type { RulesDocument } from "./document";
import { Queue } from "./queue";

export interface SurveyJob {
  readonly text: string;
  readonly dialect: DialectName | undefined;
  /** Without one, it asks about every path at which access changes. */
  readonly path?: string;
}

/** By path. It is null if the rules would not load, since they then decide nothing. */
export type Survey = ReadonlyMap<string, Permissions> | null;

export function survey({ text, dialect, path }: SurveyJob): Survey {
  const file = parseRules(text, dialect);
  if (file.problems.length > 0) return null;
  if (path !== undefined) return new Map([[path, permissionsAt(file, path)]]);
  return new Map(access(file).paths.flatMap((row) => (row.changesAccess ? [[row.path, row]] : [])));
}

/** A hover is for a glance, so it does not wait long behind the survey of a large file. */
const PATIENCE_MS = 1500;

/** Who can do what in the open documents. */
export class Surveys extends Queue<SurveyJob, Survey> {
  changes(document: RulesDocument): Promise<Survey | undefined> {
    return this.outcome(document, "changes", { text: document.text, dialect: document.options.dialect });
  }

  async at(document: RulesDocument, path: string): Promise<Permissions | undefined> {
    const job = { text: document.text, dialect: document.options.dialect, path };
    let timer: NodeJS.Timeout | undefined;
    const tooLate = new Promise<undefined>(
      (resolve) => (timer = setTimeout(() => resolve(undefined), PATIENCE_MS)),
    );
    try {
      return (await Promise.race([this.outcome(document, path, job), tooLate]))?.get(path);
    } finally {
      clearTimeout(timer);
    }
  }
}
