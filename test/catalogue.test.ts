import { parseRules } from "@rules-lint/language";
import { applyFixes, CATALOGUE, type Finding, lint, type LintOptions } from "@rules-lint/linter";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { mismatches, parseFixture } from "./support/fixture";
import { replay } from "./support/replay";

const at = (path: string) => new URL(`../${path}`, import.meta.url);
const read = (path: string) => readFileSync(at(path), "utf8");

/** Fixed, so that a message about a date reads the same every day. */
const NOW = Date.UTC(2026, 0, 1);

/** For a Bad example whose fault does not show in its text. */
const BAD_OPTIONS: Record<string, LintOptions> = {
  "file-encoding": { encoding: "UTF-16LE" },
};

test.each([
  ["packages/linter/src/checks", ".ts"],
  ["fixtures/checks", ".json"],
  ["docs/checks", ".md"],
])("%s holds one file for each check, and nothing else", (folder, extension) => {
  expect(readdirSync(at(folder)).sort()).toEqual(CATALOGUE.map(({ id }) => id + extension).sort());
});

describe.each(CATALOGUE.map((check) => [check.id, check] as const))("%s", (id, { severity }) => {
  function lintFixture() {
    const fixture = parseFixture(read(`fixtures/checks/${id}.json`));
    const options = { now: NOW, strict: severity === "info", ...fixture.options };
    return { fixture, options, findings: lint(fixture.text, options) };
  }

  test("its fixture gets exactly the findings that it marks", () => {
    const { fixture, findings } = lintFixture();
    const faults = mismatches(fixture, findings);
    if (faults.length > 0) expect.fail(`\n${faults.join("\n\n")}\n`);
    expect(findings.map(({ check }) => check)).toContain(id);
  });

  test("the witnesses in its fixture replay, and the fixes mend what they are for", () => {
    const { fixture, options, findings } = lintFixture();
    const file = parseRules(fixture.text, options.dialect);
    const errorsIn = (all: Finding[]) => all.filter((finding) => finding.severity === "error").length;
    for (const { witness, fixes, message } of findings) {
      if (witness) expect(replay(file, witness), message).toEqual(witness.steps.map((step) => step.allowed));
      const timesIn = (all: Finding[]) => all.filter((finding) => finding.message === message).length;
      for (const fix of fixes) {
        const after = lint(applyFixes(fixture.text, [fix]).text, options);
        expect(timesIn(after), `${fix.title}: ${message}`).toBeLessThan(timesIn(findings));
        expect(errorsIn(after), `${fix.title}: ${message}`).toBeLessThanOrEqual(errorsIn(findings));
      }
    }
  });

  test("on its page, Bad gets the finding and Good is clean", () => {
    const page = read(`docs/checks/${id}.md`);
    expect(page.match(/^##? .*/gm)).toEqual([`# ${id}`, "## Bad", "## Good", "## Why"]);
    const [, bad, good] = page.split(/^## /m).map((section) => /^```jsonc\n(.*?)^```$/ms.exec(section)?.[1]);
    if (bad === undefined || good === undefined) expect.fail("Bad and Good each need a jsonc block.");

    const onBad = lint(bad, { now: NOW, strict: severity === "info", ...BAD_OPTIONS[id] });
    expect(onBad.map(({ check }) => check)).toContain(id);
    const onGood = lint(good, { now: NOW, strict: true });
    const noise = onGood.filter((finding) => finding.severity !== "info" || finding.check === id);
    expect(noise.map(({ check, message }) => `${check}: ${message}`)).toEqual([]);
  });
});
