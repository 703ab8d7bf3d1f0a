import { defineCredentials, describeAudience, describeConditions, type Permission } from "@rules-lint/engine";

const MEANINGS = {
  "^": "let in by a rule further up",
  below: "only through a .write further down",
  other: "some signed-in users, but not a stranger: read the rule",
  "?": "not ruled out, but no single request was found; it may take a multi-path update",
  undecided: "too complex to analyse: read the rule",
  "(+n)": "paths folded away, which grant nothing more",
};

/** One line of a cell. */
export interface Label {
  /** `^` if it is inherited. */
  readonly prefix: string;
  readonly name: string;
  /** The mark of its conditions, as `[1]`. */
  readonly mark: string;
}

/** What is too long for a cell. It gathers what the cells need as they are made. */
export class Notes {
  readonly conditions = new Map<string, string>();
  readonly definitions = new Set<string>();
  private readonly marks = new Set<string>();

  labelsOf({ verdict, audiences }: Permission): Label[] {
    if (audiences.length === 0) this.marks.add(verdict);
    const labels = audiences.map((audience): Label => {
      const { who, isInherited, isCertain } = audience;
      for (const mark of [who, isInherited && "^", !isCertain && "?"]) if (mark) this.marks.add(mark);
      for (const definition of defineCredentials(audience)) this.definitions.add(definition);
      const mark = this.markFor(describeConditions(audience));
      return { prefix: isInherited ? "^" : "", name: describeAudience(audience), mark };
    });
    if (labels.length === 0) return [{ prefix: "", name: verdict, mark: "" }];
    return [...new Map(labels.map((label) => [JSON.stringify(label), label])).values()];
  }

  foldMark(count: number): string {
    if (count > 0) this.marks.add("(+n)");
    return count > 0 ? ` (+${count})` : "";
  }

  get legend(): [mark: string, meaning: string][] {
    return Object.entries(MEANINGS).filter(([mark]) => this.marks.has(mark));
  }

  private markFor(condition: string): string {
    if (condition !== "" && !this.conditions.has(condition))
      this.conditions.set(condition, `[${this.conditions.size + 1}]`);
    return this.conditions.get(condition) ?? "";
  }
}
