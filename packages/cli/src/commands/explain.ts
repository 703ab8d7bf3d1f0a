import { excerpt, nearest } from "@rules-lint/language";
import { CATALOGUE, checkNamed } from "@rules-lint/linter";
import { CHECK_IDS, InputError, pageOf } from "@rules-lint/workspace";
import type { Command } from "commander";
import { styleFor, writeReport } from "../output";
import type { Style } from "../terminal/style";

export function define(command: Command): void {
  command.argument("[check]", "a check's id, as a finding shows it").action((id: string | undefined) => {
    const style = styleFor({});
    writeReport(id === undefined ? listOfChecks(style) : page(id, style), {});
  });
}

function listOfChecks({ bold, dim }: Style): string {
  const width = Math.max(...CHECK_IDS.map((id) => id.length));
  const rows = CATALOGUE.map(
    ({ id, severity, summary }) => `${bold(id.padEnd(width))}  ${dim(severity.padEnd(7))}  ${summary}\n`,
  );
  return `${rows.join("")}\nRun rules-lint explain CHECK for a check's page. --strict turns the info checks on.\n`;
}

function page(written: string, { bold }: Style): string {
  // ESLint shows the id with the plugin's name before it.
  const id = written.replace(/^rules-lint\//, "");
  const check = checkNamed(id);
  if (!check) {
    const near = nearest(id, CHECK_IDS);
    const advice = near ? `Did you mean "${near}"?` : "Run rules-lint explain for the list.";
    throw new InputError(`Unknown check "${excerpt(id)}". ${advice}`);
  }
  return (pageOf(id) ?? `# ${id}\n\n${check.summary}\n`).replace(/^#+ .*/gm, bold);
}
