import { readTests, runTests, type TestResult, type TestRun } from "@rules-lint/engine";
import { countOf } from "@rules-lint/language";
import { InputError } from "@rules-lint/workspace";
import type { Command } from "commander";
import { withCommonOptions } from "../common-options";
import { EXIT, exitWith } from "../exit-code";
import { loadWorkingRules } from "../load-rules";
import { note, styleFor, writeReport } from "../output";
import { type SettingFlags, settingOf, withSettingFlags } from "../requests/flags";
import { JsonSource } from "../requests/json-source";
import { describeRequest, placeOf, traceLines } from "../requests/trace";
import type { Style } from "../terminal/style";
import { jsonText, printable } from "../terminal/text";

export function define(command: Command): void {
  command
    .argument("<rules>", "the rules file, or - for standard input")
    .argument("<tests>", "a JSON list of requests, or targaryen's tests file");
  withCommonOptions(withSettingFlags(command)).action(run);
}

function run(rulesPath: string, testsPath: string, flags: SettingFlags): void {
  if (/\.[cm]?[jt]s$/.test(testsPath))
    throw new InputError(
      `${testsPath}: Tests are read as JSON, never run as code. Have the script write its tests to a .json file.`,
    );
  const { file, name } = loadWorkingRules(rulesPath, flags);
  const setting = settingOf(flags);
  const source = JsonSource.fromFile(testsPath);
  const { tests, doubts } = source.read((json) => readTests(json, setting));
  for (const { place, message } of doubts) note(`${source.locate(place)}: ${message}`);

  const testRun = source.read(() => runTests(file, tests));
  writeReport(
    flags.format === "json" ? asJson(testRun) : asText(testRun, name, source, styleFor(flags)),
    flags,
  );
  if (testRun.results.some(({ failure }) => failure)) exitWith(EXIT.failed);
}

function asJson({ results, unreached }: TestRun): string {
  return jsonText({
    version: 1,
    results: results.map(({ test, allowed, failure }) => ({
      name: test.name,
      allowed,
      passed: !failure,
      ...failure,
    })),
    unreached,
  });
}

function asText(
  { results, unreached, ruleCount }: TestRun,
  rulesName: string,
  source: JsonSource,
  style: Style,
): string {
  const failures = results
    .map((result) => failureLines(result, rulesName, source, style))
    .filter((lines) => lines.length > 0);
  const coverage = [
    `No test reached ${unreached.length} of ${countOf(ruleCount, "rule")}:`,
    ...unreached.map(
      ({ rulePath, range }) => `  ${printable(rulePath)}  ${style.dim(placeOf(rulesName, range))}`,
    ),
  ];
  const total = countOf(results.length, "test");
  const verdict =
    failures.length > 0
      ? style.red(`${failures.length} of ${total} failed.`)
      : style.green(`${total} passed.`);
  const paragraphs = [
    ...failures,
    ...(unreached.length > 0 ? [coverage, [verdict]] : [[`${verdict} Every rule was reached.`]]),
  ];
  return `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function failureLines(
  { test, allowed, failure }: TestResult,
  rulesName: string,
  source: JsonSource,
  style: Style,
): string[] {
  if (!failure) return [];
  const title = test.name === undefined ? "" : `${style.bold(printable(test.name))}  `;
  const body = [
    `${describeRequest(test.request, allowed)}, but should be ${allowed ? "denied" : "allowed"}`,
    "",
    ...traceLines(failure, rulesName, style),
  ];
  return [
    `${style.red("failed")}: ${title}${style.dim(printable(source.locate(test.place)))}`,
    ...body.map((line) => line && `  ${line}`),
  ];
}
