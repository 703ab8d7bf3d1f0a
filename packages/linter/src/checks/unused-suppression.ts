import { excerpt, nearest } from "@rules-lint/language";
import type { Check, Report } from "../check";
import type { Suppression } from "../suppressions";

/** It can be judged only once the other checks have run, so `lint` asks `reportUnused` for its reports. */
export const unusedSuppression: Check = {
  id: "unused-suppression",
  severity: "warning",
  summary: "A suppression comment or ignore entry names no check, or silences nothing.",
  run: () => [],
};

/** Whether a suppression is needed can be told only if its check is among those that `ranInFull`. */
export function* reportUnused(
  unused: readonly Suppression[],
  catalogue: readonly Check[],
  ranInFull: readonly Check[],
): Iterable<Report> {
  const garbled = new Set<unknown>();
  for (const suppression of unused) {
    const { check: id, comment } = suppression;
    const check = catalogue.find((candidate) => candidate.id === id);
    // A reason without its -- is many unknown words, and one slip.
    const isTold = check
      ? check.severity === "error" || (check !== unusedSuppression && ranInFull.includes(check))
      : !garbled.has(comment);
    if (!check && comment) garbled.add(comment);
    if (isTold) yield report(suppression, check, catalogue);
  }
}

function report(suppression: Suppression, check: Check | undefined, catalogue: readonly Check[]): Report {
  const { check: id, span, origin, removal, isMisspelt } = suppression;
  const base = { span, isUnnecessary: removal !== undefined };
  if (isMisspelt) {
    return {
      span,
      message: `${origin} is not one that rules-lint knows, so it silences nothing.`,
      help: "Write rules-lint-disable-next-line CHECK on the line before the member, or rules-lint-disable-file CHECK.",
    };
  }
  if (id === "") {
    return {
      ...base,
      message: `${origin} names no check, so it silences nothing.`,
      help: "Name the checks to silence, separated by commas.",
    };
  }
  if (!check) {
    const near = nearest(
      id,
      catalogue.map((known) => known.id),
    );
    const help = near
      ? `Did you mean ${near}?`
      : "Run rules-lint explain for the list. A reason goes after --.";
    return { ...base, message: `${origin} names ${excerpt(id)}, which is not a check.`, help };
  }
  if (check.severity === "error" && removal) {
    return {
      ...base,
      message: `A comment cannot silence ${id}: the server would refuse the file all the same.`,
      help: "Remove it, and mend the error.",
    };
  }
  return {
    ...base,
    message: `${origin} silences nothing: ${id} finds nothing there.`,
    help: removal
      ? "Remove it, or move it to the line before the member that it is meant for."
      : "Remove it from the configuration, or correct its path.",
    repairs: removal && [
      { title: "Remove the suppression", safe: false, edits: [{ span: removal, text: "" }] },
    ],
  };
}
