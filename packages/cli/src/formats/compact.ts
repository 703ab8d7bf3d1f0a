import type { FileReport } from "../lint/report";
import type { Style } from "../terminal/style";
import { printable } from "../terminal/text";
import { colourOf, placeOf } from "./parts";

/** One line a finding, as compilers print them, so that editors can jump to it. */
export function format(reports: readonly FileReport[], style: Style): string {
  return reports
    .flatMap(({ path, findings }) =>
      findings.map(({ range, severity, message, check }) => {
        const place = style.bold(placeOf(path, range.start));
        return `${place}: ${colourOf(severity, style)(severity)}: ${printable(message)} ${style.dim(`[${check}]`)}\n`;
      }),
    )
    .join("");
}
