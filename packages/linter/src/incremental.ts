import { Solver } from "@rules-lint/engine";
import { parseRules } from "@rules-lint/language";
import type { Finding } from "./finding";
import { analyze } from "./lint";
import type { LintOptions } from "./options";

/** Gives the findings of `lint`, and is quicker for a text that is much like the one before. */
export class IncrementalLinter {
  private solver: Solver | undefined;

  lint(text: string, options: LintOptions = {}): Finding[] {
    const file = parseRules(text, options.dialect);
    this.solver = new Solver(file, { previous: this.solver });
    return analyze(file, options, this.solver).findings;
  }
}
