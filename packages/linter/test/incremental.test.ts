import { parseRules } from "@rules-lint/language";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rulesFiles } from "../../../test/support/generators";
import { mutationsOf } from "../../../test/support/mutations";
import { runs } from "../../../test/support/property-runs";
import { replay } from "../../../test/support/replay";
import { wideRulesFiles } from "../../../test/support/wide-generators";
import { type Finding, IncrementalLinter, lint } from "../src";

const STRICT = { strict: true };

/** The names in a witness may differ with what was solved before. */
const withoutWitness = (finding: Finding) => ({ ...finding, witness: !!finding.witness, example: undefined });

function expectSameAsFresh(linter: IncrementalLinter, text: string, options = {}): Finding[] {
  const findings = linter.lint(text, options);
  expect(findings.map(withoutWitness)).toEqual(lint(text, options).map(withoutWitness));
  for (const { witness } of findings) {
    if (witness)
      expect(replay(parseRules(text), witness)).toEqual(witness.steps.map(({ allowed }) => allowed));
  }
  return findings;
}

test("after any edits, the findings are those of a fresh run", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(fc.oneof(rulesFiles(), wideRulesFiles()), edits, (rules, choices) => {
      const linter = new IncrementalLinter();
      let text = JSON.stringify(rules);
      for (const [ruleChoice, editChoice] of choices) {
        expectSameAsFresh(linter, text, STRICT);
        const file = parseRules(text);
        const rule = file.rules[ruleChoice % file.rules.length];
        const mutations = rule?.isValid ? mutationsOf(file, rule) : [];
        text = mutations[editChoice % mutations.length]?.() ?? text;
      }
    }),
    runs(10),
  );
});

test("swapping two wildcards' names changes what an untouched rule means", () => {
  const rules = (outer: string, inner: string) =>
    JSON.stringify({
      rules: {
        [outer]: {
          ".write": `auth != null && auth.uid === ${outer}`,
          [inner]: { ".write": "auth != null && auth.uid === $a && data.exists()" },
        },
      },
    });
  const linter = new IncrementalLinter();
  const shadows = (text: string) =>
    expectSameAsFresh(linter, text).some(({ check }) => check === "shadowed-rule");
  expect([rules("$a", "$b"), rules("$b", "$a"), rules("$a", "$b")].map(shadows)).toEqual([true, false, true]);
});

test("a change of dialect is noticed", () => {
  const text = JSON.stringify({ rules: { $n: { ".read": "auth != null && $n * 2 > 10" } } });
  const linter = new IncrementalLinter();
  for (const dialect of ["firebase", "wilddog", "firebase"]) expectSameAsFresh(linter, text, { dialect });
});
