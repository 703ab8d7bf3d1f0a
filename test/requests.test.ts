import { readTests, runTests } from "@rules-lint/engine";
import { parseRules } from "@rules-lint/language";
import { lint } from "@rules-lint/linter";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const FOLDER = new URL("../fixtures/requests/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, FOLDER), "utf8");
const names = readdirSync(FOLDER).flatMap((name) => /^(.*)\.rules\.json$/.exec(name)?.[1] ?? []);

test.each(names)("%s decides its requests as expected", (name) => {
  const file = parseRules(read(`${name}.rules.json`));
  const { tests } = readTests(JSON.parse(read(`${name}.tests.json`)), { now: 1_000_000 });
  const failed = runTests(file, tests).results.filter(({ failure }) => failure);
  expect([...file.problems, ...failed.map((result) => result.test.name)]).toEqual([]);
});

test("a chat that is open on purpose, and tightly validated, gets no warning", () => {
  expect(lint(read("open-chat.rules.json"))).toEqual([]);
});
