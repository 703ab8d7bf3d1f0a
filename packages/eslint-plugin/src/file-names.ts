import path from "node:path";

/** Rules files often have these names, but so do unrelated files. */
const LIKELY_NAMES = [
  "rules.json",
  ...["database", "firebase", "rtdb", "security"].flatMap((stem) =>
    [".", "-", "_"].map((separator) => `${stem}${separator}rules.json`),
  ),
];

/** The patterns of the ready-made configs. */
export const USUAL_FILES: string[] = LIKELY_NAMES.map((name) => `**/${name}`);

/** Whether the file may have come to us by our own guess, and not because the user asked. */
export function hasUsualName(filePath: string): boolean {
  return LIKELY_NAMES.includes(path.basename(filePath));
}
