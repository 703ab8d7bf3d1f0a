import type { Range as FindingRange } from "@rules-lint/language";
import type { Finding } from "@rules-lint/linter";
import {
  type ClientCapabilities,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Range,
} from "vscode-languageserver";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
} as const;

export function diagnosticOf(finding: Finding, uri: string, client: ClientCapabilities): Diagnostic {
  const { message, example, help, related, unnecessary } = finding;
  const { relatedInformation: showsRelated, tagSupport } = client.textDocument?.publishDiagnostics ?? {};
  const lines = [
    message,
    ...(showsRelated ? [] : related.map((place) => `Line ${place.range.start.line}: ${place.message}`)),
    ...(example ? [`Example: ${example}`] : []),
    help,
  ];
  const relatedInformation = related.map((place) => ({
    message: place.message,
    location: { uri, range: protocolRange(place.range) },
  }));
  const fades = unnecessary && tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary);
  return {
    source: "rules-lint",
    code: finding.check,
    severity: SEVERITIES[finding.severity],
    range: protocolRange(finding.range),
    message: lines.join("\n"),
    ...(showsRelated && related.length > 0 && { relatedInformation }),
    ...(fades && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

/** Findings count from 1 and the protocol from 0. Both count UTF-16 units. */
export function protocolRange({ start, end }: FindingRange): Range {
  return {
    start: { line: start.line - 1, character: start.column - 1 },
    end: { line: end.line - 1, character: end.column - 1 },
  };
}
