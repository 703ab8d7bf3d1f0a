import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import type { Range } from "@rules-lint/language";
import { CATALOGUE, type Check, type Finding } from "@rules-lint/linter";
import { CHECK_IDS, pageOf } from "@rules-lint/workspace";
import type * as Sarif from "sarif";
import { version } from "../../../../package.json";
import type { FileReport } from "../lint/report";
import { jsonText, printable } from "../terminal/text";
import { linesOf } from "./parts";
import { repositoryPath } from "./repository-path";

const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

/** SARIF 2.1.0, with the properties that GitHub code scanning reads. */
export function format(reports: readonly FileReport[]): string {
  const log: Sarif.Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: {
          driver: { name: "rules-lint", version, semanticVersion: version, rules: CATALOGUE.map(ruleOf) },
        },
        columnKind: "utf16CodeUnits",
        artifacts: reports.map(({ path }) => ({ location: artifactAt(path) })),
        results: reports.flatMap(resultsOf),
      },
    ],
  };
  return jsonText(log);
}

function ruleOf({ id, summary, severity }: Check): Sarif.ReportingDescriptor {
  const page = pageOf(id) ?? summary;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: page, markdown: page },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function resultsOf({ path, findings }: FileReport): Sarif.Result[] {
  const artifactLocation = artifactAt(path);
  const at = (range: Range): Sarif.PhysicalLocation => ({ artifactLocation, region: regionOf(range) });
  const seen = new Map<string, number>();
  const fingerprintOf = ({ check, rulePath }: Finding): string => {
    const identity = JSON.stringify([artifactLocation.uri, check, rulePath]);
    const ordinal = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, ordinal);
    return `${createHash("sha256").update(identity).digest("hex").slice(0, 32)}:${ordinal}`;
  };
  return findings.map((finding) => ({
    ruleId: finding.check,
    ruleIndex: CHECK_IDS.indexOf(finding.check),
    level: LEVELS[finding.severity],
    message: { text: messageOf(finding) },
    locations: [
      { physicalLocation: at(finding.range), logicalLocations: [{ fullyQualifiedName: finding.rulePath }] },
    ],
    relatedLocations: finding.related.map(({ message, range }, i) => ({
      id: i + 1,
      message: { text: literal(message) },
      physicalLocation: at(range),
    })),
    partialFingerprints: { "rulePath/v1": fingerprintOf(finding) },
    fixes: finding.fixes.map(({ title, edits }) => ({
      description: { text: literal(title) },
      artifactChanges: [
        {
          artifactLocation,
          replacements: edits.map(({ range, text }) => ({
            deletedRegion: regionOf(range),
            insertedContent: { text },
          })),
        },
      ],
    })),
  }));
}

/** GitHub shows a related location only if the message links to it. */
function messageOf(finding: Finding): string {
  const links = finding.related.map(
    ({ message, range }, i) => `[Line ${range.start.line}](${i + 1}): ${literal(message)}`,
  );
  const [message, ...advice] = linesOf({ ...finding, related: [] }).map(literal);
  return [message, ...links, ...advice].join("\n");
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` is a link. */
function literal(text: string): string {
  const unplaced = printable(text).replace(/[{}]/g, "$&$&");
  return unplaced.includes("](") ? unplaced.replace(/[\\[\]]/g, "\\$&") : unplaced;
}

function artifactAt(path: string): Sarif.ArtifactLocation {
  const relative = repositoryPath(path);
  return relative === undefined
    ? { uri: pathToFileURL(path).href }
    : { uri: relative.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function regionOf({ start, end }: Range): Sarif.Region {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}
