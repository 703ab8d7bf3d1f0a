import type { FileReport } from "../lint/report";
import { jsonText } from "../terminal/text";

export function format(reports: readonly FileReport[]): string {
  const files = reports.map(({ path, findings, undecided }) => ({
    path,
    findings,
    ...(undecided > 0 && { undecided }),
  }));
  return jsonText({ version: 1, files });
}
