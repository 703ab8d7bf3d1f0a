import fs from "node:fs";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { project } from "../../../test/support/project";
import { checksIn, CLEAN, FIXABLE, MISSPELT } from "../../../test/support/rules";

test("the summary points to --fix, which mends the file and reports what is left", () => {
  const { run, read } = project({ "r.json": FIXABLE });
  expect(run().stdout).toContain("Run again with --fix to mend 1 finding.");
  expect(run(["--fix"])).toEqual({
    status: 0,
    stdout: "Checked 1 file: no findings.\nApplied 1 fix.\n",
    stderr: "",
  });
  expect(read("r.json")).toBe(CLEAN);
});

test("a file without a safe fix is not touched", () => {
  const { run, path } = project({ "r.json": MISSPELT });
  const { ino, mtimeMs } = fs.statSync(path("r.json"));
  expect(run(["--fix"]).status).toBe(1);
  expect(fs.statSync(path("r.json"))).toMatchObject({ ino, mtimeMs });
});

test.each([
  ["UTF-8", true, "用户"],
  ["UTF-16LE", true, "用户"],
  ["UTF-16BE", false, "用户"],
  ["GBK", false, "用户"],
  ["Windows-1252", false, "€ café"],
])("it keeps %s, its mark and CRLF", (encoding, addBOM, comment) => {
  const saved = (text: string) =>
    iconv.encode(`// ${comment}\n${text}`.replaceAll("\n", "\r\n"), encoding, { addBOM });
  const { run, path } = project({ "r.json": saved(FIXABLE) });
  run(["r.json", "--fix"]);
  expect(fs.readFileSync(path("r.json"))).toEqual(saved(CLEAN));
});

test("it follows a link, keeps the mode, and replaces rather than rewrites", () => {
  const { run, path, read } = project({ "real/r.json": FIXABLE });
  fs.chmodSync(path("real/r.json"), 0o662);
  fs.symlinkSync("real/r.json", path("link.json"));
  const reader = fs.openSync(path("link.json"), "r");
  run(["link.json", "--fix"]);
  expect(fs.readFileSync(reader, "utf8")).toBe(FIXABLE);
  fs.closeSync(reader);
  expect(read("real/r.json")).toBe(CLEAN);
  expect(fs.readlinkSync(path("link.json"))).toBe("real/r.json");
  expect(fs.statSync(path("real/r.json")).mode & 0o777).toBe(0o662);
  expect(fs.readdirSync(path("real"))).toEqual(["r.json"]);
});

test("a file that cannot be encoded back is left alone, and reported as it is", () => {
  // Windows-1252 has no character for 0x81.
  const bytes = Buffer.from(`// \x81 \n${FIXABLE}`, "latin1");
  const { run, path } = project({ "r.json": bytes });
  const { status, stdout, stderr } = run(["r.json", "--fix", "--format", "json"]);
  expect(status).toBe(1);
  expect(stderr).toContain("r.json was not fixed");
  expect(checksIn(stdout)["r.json"]).toContain("json-syntax");
  expect(fs.readFileSync(path("r.json"))).toEqual(bytes);
});
