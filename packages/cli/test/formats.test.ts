import { CATALOGUE } from "@rules-lint/linter";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { project } from "../../../test/support/project";
import { FIXABLE } from "../../../test/support/rules";
import { FORMATS, type FormatName } from "../src/formats";
import type { FileReport } from "../src/lint/report";
import { styleOf } from "../src/terminal/style";
import { reportOn } from "./reports";

const render = async (name: FormatName, ...reports: FileReport[]) =>
  (await FORMATS[name]()).format(reports, styleOf(false));

const HOSTILE = 'a\n::error::%0A <b> ]]> & " \x1b[2J \x9b \u202e \0 \uffff \ud800';
const SPELT = 'a\\n::error::%0A <b> ]]> & " \\u001b[2J \\u009b \\u202e \\u0000 \\uffff \\ud800';
const hostile = reportOn(
  `«${HOSTILE.replace("\n", "")}»`,
  { message: HOSTILE, help: HOSTILE, example: HOSTILE, rulePath: HOSTILE },
  { path: "a,b:%\n\x1b.json" },
);

test.each(Object.keys(FORMATS) as FormatName[])(
  "%s prints nothing that a terminal or CI would act on",
  async (name) => {
    const output = await render(name, hostile);
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cs}\u202e\uffff]/u);
    expect(output).not.toMatch(/^\s*::error/m);
  },
);

test("JSON gives back the very text", async () => {
  expect(JSON.parse(await render("json", hostile))).toEqual({
    version: 1,
    files: [{ path: hostile.path, findings: hostile.findings }],
  });
});

test("compact has one line a finding", async () => {
  expect(await render("compact", reportOn("a«b»"))).toBe("r.json:1:2: warning: Message. [type-mismatch]\n");
});

describe("GitHub", () => {
  test("columns only on one line, and info is a notice", async () => {
    expect(await render("github", reportOn("‹a›\nb«cd»"), reportOn("«a\nb»", { severity: "info" }))).toBe(
      "::warning file=r.json,line=2,endLine=2,col=2,endColumn=4,title=rules-lint type-mismatch::Message.%0ALine 1: because of this%0AHelp: Help.\n" +
        "::notice file=r.json,line=1,endLine=2,title=rules-lint type-mismatch::Message.%0AHelp: Help.\n",
    );
  });

  test("properties and messages are escaped", async () => {
    const [, file, message = ""] =
      /^::warning file=([^,:]*),[^:]*::(.*)\n$/.exec(await render("github", hostile)) ?? [];
    expect(file).toBe("a%2Cb%3A%25%0A\\u001b.json");
    expect(decodeURIComponent(message)).toBe(`${SPELT}\nExample: ${SPELT}\nHelp: ${SPELT}`);
  });
});

test("JUnit is well-formed, and its counts add up", async () => {
  const tags: object[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(await render("junit", hostile, { ...hostile, path: "clean.json", findings: [] })).close();
  expect(tags).toMatchObject([
    { tag: "testsuites", tests: "2", failures: "1" },
    { tag: "testsuite", tests: "1", failures: "1" },
    { tag: "testcase", name: `type-mismatch at ${SPELT} (1:1)` },
    { tag: "failure", type: "warning", message: SPELT },
    { tag: "testsuite", name: "clean.json", tests: "1", failures: "0" },
    { tag: "testcase", name: "no findings" },
  ]);
});

describe("SARIF", () => {
  const resultsOf = async (report: FileReport) => JSON.parse(await render("sarif", report)).runs[0].results;

  test("has the rules, the fix, and a URI from the repository's top", () => {
    const { run } = project({ ".git/HEAD": "", "my app/规则#1.json": FIXABLE });
    const [{ tool, results }] = JSON.parse(
      run(["规则#1.json", "--format", "sarif"], { cwd: "my app" }).stdout,
    ).runs;
    expect(tool.driver.rules).toHaveLength(CATALOGUE.length);
    expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
      id: "json-syntax",
      help: { markdown: expect.stringContaining("## Why") },
    });
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "my%20app/%E8%A7%84%E5%88%99%231.json", uriBaseId: "%SRCROOT%" },
      region: { startLine: 5, startColumn: 9, endLine: 5, endColumn: 16 },
    });
    expect(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent).toEqual({ text: ":" });
  });

  test("links related places, and keeps users' text from being a link or a placeholder", async () => {
    const [{ message, relatedLocations, level }] = await resultsOf(
      reportOn("‹a›«b»", { message: "[x](1) {0}", severity: "info" }),
    );
    expect(message.text).toBe("\\[x\\](1) {{0}}\n[Line 1](1): because of this\nHelp: Help.");
    expect(relatedLocations).toMatchObject([{ id: 1, message: { text: "because of this" } }]);
    expect(level).toBe("note");
  });

  test("fingerprints outlive a move, and differ between findings", async () => {
    const [before, after] = [reportOn("«a»"), reportOn("\n\n  «a»")];
    const [original] = await resultsOf(before);
    const [moved, twin] = await resultsOf({ ...after, findings: [...after.findings, ...after.findings] });
    expect(moved.partialFingerprints).toEqual(original.partialFingerprints);
    expect(twin.partialFingerprints).not.toEqual(original.partialFingerprints);
  });
});
