import { Input } from "../simulation/input";
import { readRequest, type Setting } from "../simulation/read-request";
import type { Suite, TestCase } from "./suite";
import { readTargaryenTests } from "./targaryen";

/** Each test that fails keeps its trace until the report is written. */
const MOST_TESTS = 25_000;

/** Reads a list of requests, or targaryen's tests file. Throws a `MalformedInput` for anything else. */
export function readTests(json: unknown, setting: Setting): Suite {
  const input = new Input(json, "A tests file");
  const isList = Array.isArray(json);
  if (!isList && (!input.isObject || input.get("tests").isAbsent))
    input.fail(
      'A tests file is an array of requests, or targaryen\'s object with "root", "users" and "tests".',
    );

  const suite = isList
    ? { tests: input.items("A test").map((item) => readTest(item, setting)), doubts: [] }
    : readTargaryenTests(input, setting);
  // A run that tests nothing must not look like one that passed.
  if (suite.tests.length === 0)
    input.fail(`The file holds no tests.${suite.doubts[0] ? ` ${suite.doubts[0].message}` : ""}`);
  if (suite.tests.length > MOST_TESTS)
    input.fail(`The file holds more than ${MOST_TESTS} tests, which is past rules-lint's limit. Split it.`);
  return suite;
}

function readTest(input: Input, setting: Setting): TestCase {
  const { request, before: database } = readRequest(input, setting);
  const name = input.get("name");
  return {
    name: name.isAbsent || name.value === null ? undefined : name.string(),
    place: input.place,
    request,
    database,
    expected: input.get("allowed").boolean(),
  };
}
