import { fileTooLarge, parseRules } from "@rules-lint/language";
import { analyze, type Analysis, fix, type LintOptions } from "@rules-lint/linter";
import {
  attempt,
  bytesWithText,
  FileTooLargeError,
  InputError,
  readRulesFile,
  readStandardInput,
  replaceFile,
  type TextFile,
  type Workspace,
} from "@rules-lint/workspace";
import { complain, note } from "../output";
import type { LintFlags } from "./flags";
import { type FileReport, hasSafeFix } from "./report";
import type { Target } from "./targets";

/** Gives nothing for standard input that `--only-rules-files` passes over. Throws an `InputError`. */
export function lintTarget(
  { path, isStandardInput }: Target,
  flags: LintFlags,
  workspace: Workspace,
  overrides: LintOptions,
): FileReport | undefined {
  const source = attempt(() => (isStandardInput ? readStandardInput() : readRulesFile(path)));
  if (source instanceof InputError && !(source instanceof FileTooLargeError)) throw source;
  const { text, encoding } = source instanceof InputError ? { text: "", encoding: undefined } : source;
  if (isStandardInput && flags.onlyRulesFiles && !workspace.isRulesFile(path, text)) return undefined;

  const options = workspace.optionsFor(path, { ...overrides, encoding });
  const analysis = source instanceof InputError ? tooLarge(options) : analyzeText(text, options);
  const report: FileReport = {
    path,
    text,
    ...analysis,
    isStrict: options.strict === true,
    fixed: 0,
    offersFix: !isStandardInput && !flags.fix,
    accepted: 0,
  };
  const isToFix = flags.fix && !(source instanceof InputError) && analysis.findings.some(hasSafeFix);
  return isToFix ? fixFile(report, source, options) : report;
}

function analyzeText(text: string, options: LintOptions): Analysis {
  return analyze(parseRules(text, options.dialect), options);
}

/** The finding that the parser would give, without the text that it would need. */
function tooLarge(options: LintOptions): Analysis {
  return analyze({ ...parseRules("", options.dialect), problems: [fileTooLarge()] }, options);
}

/** If the file cannot be saved, the report stays that of the file as it is. */
function fixFile(report: FileReport, source: TextFile, options: LintOptions): FileReport {
  const { text, fixCount } = fix(source.text, options);
  const bytes = bytesWithText(source, text);
  if (!bytes) {
    note(
      `${report.path} was not fixed: its text cannot be saved back as ${source.encoding} without loss. Save it as valid UTF-8.`,
    );
    return report;
  }
  const failure = attempt(() => replaceFile(report.path, bytes));
  if (failure instanceof InputError) {
    complain(failure.message);
    return report;
  }
  return { ...report, text, ...analyzeText(text, options), fixed: fixCount };
}
