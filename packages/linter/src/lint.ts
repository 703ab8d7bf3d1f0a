import { Solver } from "@rules-lint/engine";
import { LineIndex, parseRules, type Rule, rulePathAt, type RulesFile } from "@rules-lint/language";
import { CATALOGUE } from "./catalogue";
import type { Check, Context, Report } from "./check";
import { fileEncoding } from "./checks/file-encoding";
import { reportUnused, unusedSuppression } from "./checks/unused-suppression";
import { describeWitness } from "./example";
import type { Finding, Severity } from "./finding";
import { Requests } from "./model/requests";
import type { LintOptions } from "./options";
import { commentSuppressions, entrySuppression, silencersAmong, type Suppression } from "./suppressions";

export interface Analysis {
  readonly findings: Finding[];
  /** How many questions the solver could not answer. The checks that asked them stayed silent. */
  readonly undecided: number;
}

/** Everything that rules-lint has to say about a rules file, in file order. */
export function lint(text: string, options: LintOptions = {}): Finding[] {
  return analyze(parseRules(text, options.dialect), options).findings;
}

interface Entry {
  readonly check: Check;
  readonly report: Report;
}

export function analyze(file: RulesFile, options: LintOptions = {}, solver = new Solver(file)): Analysis {
  const context: Context = { file, options, solver, requests: new Requests(solver) };
  const lines = new LineIndex(file.text);
  const isShown = (severity: Severity | "off"): severity is Severity =>
    severity !== "off" && (severity !== "info" || options.strict === true);

  // A check that is off still runs if it displaces one that is on: ignoring a cause must not bring back its echoes.
  const wanted = CATALOGUE.filter((check) => isShown(severityOf(check, options)));
  const running = CATALOGUE.filter((check) =>
    wanted.some((other) => other === check || other.yieldsTo?.includes(check.id)),
  ).filter((check) => file.isNestingSure || check.severity === "error" || check === fileEncoding);
  const entries = withoutEchoes(
    running.flatMap((check) => [...check.run(context)].map((report) => ({ check, report }))),
  );

  const comments = commentSuppressions(file, lines);
  const ignored = (options.ignore ?? []).map((entry) => entrySuppression(entry, file));
  const used = new Set<Suppression>();
  const silencersOf = silencersAmong([...comments, ...ignored], file);
  const isHeard = ({ check, report }: Entry): boolean => {
    const silencers = silencersOf(check, report.span);
    for (const suppression of silencers) used.add(suppression);
    return silencers.length === 0;
  };
  const heard = entries.filter(isHeard);

  const idle = [...comments, ...(options.ignoreIsShared ? [] : ignored)].filter((each) => !used.has(each));
  const unused = [...reportUnused(idle, CATALOGUE, file.problems.length === 0 ? running : [])].map(
    (report) => ({ check: unusedSuppression, report }),
  );

  const findings = [...heard, ...unused.filter(isHeard)]
    .sort((a, b) => a.report.span.start - b.report.span.start)
    .flatMap((entry) => {
      const severity = severityOf(entry.check, options, entry.report);
      return isShown(severity) ? [toFinding(entry, severity, file, lines)] : [];
    });
  return { findings, undecided: solver.tally.undecided };
}

function severityOf(check: Check, { checks }: LintOptions, report?: Report): Severity | "off" {
  const severity = checks?.[check.id] ?? check.severity;
  return report?.isOftenDeliberate && severity !== "off" ? "info" : severity;
}

/** One cause gives one finding: that of the most specific check. A mere hint displaces only hints. */
function withoutEchoes(entries: readonly Entry[]): Entry[] {
  const byRule = new Map<Rule, Entry[]>();
  for (const entry of entries)
    for (const rule of entry.report.rules ?? []) byRule.set(rule, [...(byRule.get(rule) ?? []), entry]);
  const isHint = ({ check, report }: Entry): boolean =>
    check.severity === "info" || report.isOftenDeliberate === true;
  const displaces = (cause: Entry, echo: Entry): boolean =>
    (echo.check.yieldsTo?.includes(cause.check.id) ?? false) && (isHint(echo) || !isHint(cause));
  return entries.filter(
    (entry) =>
      !entry.report.rules?.some((rule) => byRule.get(rule)?.some((other) => displaces(other, entry))),
  );
}

function toFinding({ check, report }: Entry, severity: Severity, file: RulesFile, lines: LineIndex): Finding {
  const { message, help, span, related = [], repairs = [], proof } = report;
  const witness = proof?.witness;
  return {
    check: check.id,
    severity,
    message,
    help,
    rulePath: rulePathAt(file, span.start),
    range: lines.rangeOf(span),
    related: related.map((note) => ({ message: note.message, range: lines.rangeOf(note.span) })),
    fixes: repairs.map(({ title, safe, edits }) => ({
      title,
      safe,
      edits: edits.map((edit) => ({ range: lines.rangeOf(edit.span), text: edit.text })),
    })),
    ...(witness && { witness, example: describeWitness(witness) }),
    ...(report.isUnnecessary && { unnecessary: true }),
  };
}
