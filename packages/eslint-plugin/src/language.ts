import type { File, Language } from "@eslint/core";
import { parseRules } from "@rules-lint/language";
import { attempt, type Decoded, InputError, readRulesFile, Workspace } from "@rules-lint/workspace";
import { hasUsualName } from "./file-names";
import { documentOf, type DocumentNode, RulesSourceCode, type Subject } from "./source-code";

export const LANGUAGE_ID = "rules-lint/database-rules";

/** Other keys are let through: they come from configs for all JSON files, which match ours too. */
export interface RulesLanguageOptions extends Record<string, unknown> {
  /** As the command's `--strict`. */
  readonly strict?: boolean;
}

export const language: Language<{
  LangOptions: RulesLanguageOptions;
  Code: RulesSourceCode;
  RootNode: DocumentNode;
  Node: DocumentNode;
}> = {
  fileType: "text",
  lineStart: 1,
  columnStart: 1,
  nodeTypeKey: "type",
  visitorKeys: { Document: [] },

  validateLanguageOptions({ strict, dialect }) {
    if (strict !== undefined && typeof strict !== "boolean")
      throw new TypeError("strict must be true or false.");
    if (dialect !== undefined) throw new TypeError("Set the dialect in rules-lint.config.json.");
  },

  /** Whatever is wrong with the text is a finding. Only a bad rules-lint.config.json fails. */
  parse(file, { languageOptions }) {
    const subject = attempt(() => subjectOf(file, languageOptions));
    return subject instanceof InputError
      ? { ok: false, errors: [{ message: subject.message, line: 1, column: 1 }] }
      : { ok: true, ast: documentOf(subject.file.text), subject };
  },

  createSourceCode: (_file, { ast, subject }) => new RulesSourceCode(ast, subject as Subject),
};

function subjectOf(file: File, { strict }: RulesLanguageOptions): Subject {
  const { text, encoding } = misreadFile(file) ?? { text: String(file.body), encoding: undefined };
  // In an editor ESLint outlives changes to the configuration, so nothing is remembered between files.
  const workspace = new Workspace();
  const options = workspace.optionsFor(file.physicalPath, { strict, encoding, now: Date.now() });
  return {
    file: parseRules(text, options.dialect),
    options,
    isRulesFile: !hasUsualName(file.path) || workspace.isRulesFile(file.physicalPath, text),
  };
}

/** ESLint reads every file as UTF-8. If that has garbled this one, here it is as its author saw it. */
function misreadFile({ body, physicalPath }: File): Decoded | undefined {
  const text = String(body);
  if (!text.includes("\ufffd") && !text.includes("\0")) return undefined;
  const onDisk = attempt(() => readRulesFile(physicalPath));
  const isMisread =
    !(onDisk instanceof InputError) && onDisk.encoding !== "UTF-8" && onDisk.bytes.toString() === text;
  return isMisread ? onDisk : undefined;
}
