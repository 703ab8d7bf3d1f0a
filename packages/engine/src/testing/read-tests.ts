import { Input } from "../simulation/input";
import { readRequest, type Setting } from "../simulation/read-request";
import type { Suite, TestCase } from "./suite";
import { readTargaryenTests } from "./targaryen";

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
  return suite;
}

function readTest(input: Input, setting: Setting): TestCase {
  const { request, before: database } = readRequest(input, setting);
  const name = input.get("name");
  return {
    name: name.isAbsent ? undefined : name.string(),
    place: input.place,
    request,
    database,
    expected: input.get("allowed").boolean(),
  };
}
