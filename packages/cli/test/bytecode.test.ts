import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { BIN } from "../../../test/support/project";

test("V8 takes the bytecode that the build saved", () => {
  const probe = `console.log(require(${JSON.stringify(BIN)}).script.cachedDataRejected)`;
  const output = execFileSync(process.execPath, ["-e", probe, "--", "", "--version"], { encoding: "utf8" });
  expect(output.split("\n")).toContain("false");
});
