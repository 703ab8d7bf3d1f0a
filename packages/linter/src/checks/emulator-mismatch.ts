import { regexParts } from "@rules-lint/language";
import type { Check } from "../check";
import { patternsIn } from "../model/patterns";
import { Causes, inRule } from "../model/reports";

export const emulatorMismatch: Check = {
  id: "emulator-mismatch",
  severity: "info",
  summary: "A pattern loads on the live server, but not in the official emulator.",
  run({ file }) {
    const causes = new Causes();
    for (const { rule, regex, inRuleText } of file.dialect.hasAutomatonPatterns ? patternsIn(file) : []) {
      const space = regexParts(regex.root).find(
        (node) => node.type === "shorthand" && node.letter.toLowerCase() === "s",
      );
      if (!space) continue;
      const report = inRule(rule, {
        message: "The live server takes \\s and \\S, but the official emulator refuses the whole file.",
        help: "If you test with the emulator, list the characters instead, as in [ ] or [^ ].",
        span: inRuleText(space),
      });
      causes.add("white space", report);
    }
    return causes;
  },
};
