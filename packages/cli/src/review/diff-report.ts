import type { Change, Diff } from "@rules-lint/engine";
import { countOf, excerpt } from "@rules-lint/language";
import { describeWitness } from "@rules-lint/linter";
import type { Paint, Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { codeBlock, codeSpan } from "./markdown";

const LONGEST_RULE = 160;
/** How much of what two long rules start with is kept, before the place where they part. */
const LEAD_IN = 40;
/** GitHub refuses a comment of more than 65,536 characters. */
const LONGEST_COMMENT = 60_000;

const MEANINGS: Readonly<Record<Diff["verdict"], string>> = {
  equivalent: "Both versions allow the same reads and writes.",
  narrower: "The new rules allow less, and nothing that the old ones denied.",
  wider: "The new rules allow requests that the old ones denied.",
  mixed: "The new rules allow requests that the old ones denied, and deny some that they allowed.",
  unknown: "The new rules were not shown to allow more, but the comparison is incomplete.",
};

export function prettyDiff(diff: Diff, style: Style): string {
  const paintFor = (word: Diff["verdict"]): Paint =>
    word === "unknown" ? style.yellow : word === "wider" || word === "mixed" ? style.red : style.green;
  const sections = diff.changes.map((change) => [
    style.bold(
      `${paintFor(change.direction)(change.direction)}: ${change.operation} ${printable(change.path)}`,
    ),
    ...ruleLines(change).map((line) => `  ${printable(line)}`),
    `  ${style.cyan("=")} ${change.witness ? `example: ${printable(exampleOf(change))}` : doubtAbout(change)}`,
    "",
  ]);
  const verdict = style.bold(paintFor(diff.verdict)(headingOf(diff)));
  return [...sections.flat(), `${verdict} ${summaryOf(diff)}`, ""].join("\n");
}

export function markdownDiff(diff: Diff): string {
  let text = `**${headingOf(diff)}** ${summaryOf(diff)}\n`;
  for (const [i, change] of diff.changes.entries()) {
    const section = [
      `### ${capitalised(change.direction)}: ${change.operation} ${codeSpan(change.path)}`,
      codeBlock("diff", ruleLines(change)),
      change.witness ? `Example: ${codeSpan(exampleOf(change))}` : doubtAbout(change),
    ].join("\n\n");
    if (text.length + section.length > LONGEST_COMMENT)
      return `${text}\n… and ${countOf(diff.changes.length - i, "more change")}, which the other formats list.\n`;
    text += `\n${section}\n`;
  }
  return text;
}

function headingOf({ verdict }: Diff): string {
  return `${capitalised(verdict)}.`;
}

function summaryOf({ verdict, changes }: Diff): string {
  const doubts = (["wider", "narrower"] as const).flatMap((direction) => {
    const { length } = changes.filter(({ undecided }) => undecided === direction);
    return length > 0 ? [`Undecided: whether ${countOf(length, "rule")} made access ${direction}.`] : [];
  });
  return [MEANINGS[verdict], ...doubts].join(" ");
}

function ruleLines({ rule, ...change }: Change): string[] {
  const [before, after] = [change.old, change.new].map((source) => source?.trim().replace(/\s+/g, " "));
  let shared = 0;
  while (before && shared < before.length && before[shared] === after?.[shared]) shared++;
  const isLong = [before, after].some((source) => source && source.length > LONGEST_RULE);
  const start = isLong && shared > LEAD_IN ? shared - LEAD_IN : 0;
  const line = (sign: string, source: string | undefined): string[] =>
    source === undefined
      ? []
      : [`${sign} ${rule}: ${start > 0 ? "…" : ""}${excerpt(source.slice(start), LONGEST_RULE)}`];
  return [...line("-", before), ...line("+", after)];
}

function exampleOf({ witness, direction }: Change): string {
  const verdicts = direction === "wider" ? "was denied, now allowed" : "was allowed, now denied";
  return witness ? describeWitness(witness).replace(/\w+$/, verdicts) : "";
}

function doubtAbout({ undecided }: Change): string {
  return `This may make access ${undecided}: neither an example nor a proof was found. Check it by hand.`;
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
