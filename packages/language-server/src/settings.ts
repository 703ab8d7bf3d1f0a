import { isDialectName } from "@rules-lint/language";
import type { LintOptions } from "@rules-lint/linter";
import { attempt, InputError, looksLikeRules, readRulesFile, statOf, Workspace } from "@rules-lint/workspace";
import { URI } from "vscode-uri";

export const LANGUAGE_ID = "database-rules";
export const SETTINGS_SECTION = "rulesLint";

export interface Settings {
  readonly options: LintOptions;
  readonly showsLenses: boolean;
  /** Why the configuration file could not be used. */
  readonly fault?: string;
}

/** Nothing for an untitled document, or one of a virtual file system. */
export function pathOf(uri: string): string | undefined {
  return uri.startsWith("file:") ? URI.parse(uri).fsPath : undefined;
}

/** What the disk says about one document. It is read once: make a new one when the disk changes. */
export class Surroundings {
  private readonly workspace = new Workspace();
  private readonly path: string | undefined;

  constructor(uri: string) {
    this.path = pathOf(uri);
  }

  isRulesFile(text: string): boolean {
    return this.path === undefined ? looksLikeRules(text) : this.workspace.isRulesFile(this.path, text);
  }

  /** `section` is the editor's settings, unchecked. The configuration file wins over them. */
  settings(section: unknown): Settings {
    const { path } = this;
    const { dialect, strict, codeLens } = (section ?? {}) as Record<string, unknown>;
    const fallbacks = { dialect: isDialectName(dialect) ? dialect : undefined, strict: strict === true };
    const showsLenses = codeLens !== false;
    if (path === undefined) return { options: fallbacks, showsLenses };
    const facts = { encoding: savedEncoding(path) };
    const options = attempt(() => this.workspace.optionsFor(path, facts, fallbacks));
    return options instanceof InputError
      ? { options: { ...fallbacks, ...facts }, showsLenses, fault: options.message }
      : { options, showsLenses };
  }
}

/** The editor sends decoded text, so only the disk can tell. */
function savedEncoding(path: string): string | undefined {
  const saved = statOf(path)?.isFile() ? attempt(() => readRulesFile(path)) : undefined;
  return saved instanceof InputError ? undefined : saved?.encoding;
}
