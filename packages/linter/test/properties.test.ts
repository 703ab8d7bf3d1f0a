import { parseRules } from "@rules-lint/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rulesFiles, type RulesObject } from "../../../test/support/generators";
import { runs } from "../../../test/support/property-runs";
import { replay } from "../../../test/support/replay";
import { wideRulesFiles } from "../../../test/support/wide-generators";
import { lint } from "../src";

const STRICT = { strict: true };

/** Each finding as its severity, check, rule and underlined text. The wildcards' names are left out. */
function findingsIn(text: string): string[] {
  return lint(text, STRICT)
    .map(({ severity, check, rulePath, range: { start, end } }) => {
      const underlined = text.slice(start.column - 1, end.column - 1);
      return `${severity} ${check} ${rulePath} ${underlined}`.replace(/\$\w+/g, "$");
    })
    .sort();
}

function reversed(rules: RulesObject): RulesObject {
  return Object.fromEntries(
    Object.entries(rules)
      .reverse()
      .map(([key, value]) => [key, typeof value === "object" ? reversed(value) : value]),
  );
}

/** They sort the other way round, and some look like the names of users. */
const NEW_NAMES: Record<string, string> = { $k1: "$uid", $k2: "$other", $k3: "$a" };

describe.each([
  ["everyday rules", rulesFiles()],
  ["text, arithmetic, computed paths and queries", wideRulesFiles()],
])("on %s", (_, files) => {
  test("every witness replays", () => {
    let witnesses = 0;
    fc.assert(
      fc.property(files, (rules) => {
        const text = JSON.stringify(rules);
        for (const { witness, check } of lint(text, STRICT)) {
          if (!witness) continue;
          witnesses++;
          const verdicts = replay(parseRules(text), JSON.parse(JSON.stringify(witness)));
          expect(verdicts, check).toEqual(witness.steps.map(({ allowed }) => allowed));
        }
      }),
      runs(15),
    );
    expect(witnesses).toBeGreaterThan(0);
  });

  test("renaming wildcards changes no finding", () => {
    fc.assert(
      fc.property(files, (rules) => {
        const text = JSON.stringify(rules);
        expect(findingsIn(text.replace(/\$k\d/g, (name) => NEW_NAMES[name]))).toEqual(findingsIn(text));
      }),
      runs(10),
    );
  });

  test("reordering keys changes no finding", () => {
    fc.assert(
      fc.property(files, (rules) => {
        expect(findingsIn(JSON.stringify(reversed(rules)))).toEqual(findingsIn(JSON.stringify(rules)));
      }),
      runs(10),
    );
  });
});
