// What the command says to someone who has misremembered how to call it.
import { expect, test } from "vitest";
import { project } from "../../../test/support/project";

const readBy = (id: string) => ({ rules: { users: { ".read": `auth.uid === '${id}'` } } });
const FILES = { "r.json": readBy("ann"), "t.json": [{ operation: "read", path: "/", allowed: false }] };

test.each([
  ["simluate r.json read .", "Did you mean simulate?"],
  ["lint r.json", "run rules-lint with only the paths"],
  ["simulate read r.json /users", "simulate r.json read /users"],
  ["simulate r.json delete /users", "simulate r.json write /users --value null"],
  ["test t.json r.json", "The rules file comes first."],
  ["diff main r.json", "write main:./r.json"],
])("%s stops, and says what to write", (command, advice) => {
  const { status, stdout, stderr } = project(FILES).run(command.split(" "));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(advice);
});

test("a folder whose name is near a command's is linted", () => {
  expect(project({ "tests/rules.json": readBy("ann") }).run(["tests"])).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("help is --help", () => {
  const { run } = project();
  expect(run(["help"])).toEqual(run(["--help"]));
  expect(run(["help", "diff"]).stdout).toContain("Usage: rules-lint diff");
});

test.each([
  ["simulate r.json read /users --auth ann --now 2030", "2030 is 1970-01-01"],
  ["access r.json /usres/ann", "No rules name /usres. Did you mean /users?"],
  ["access ann.json", 'leaves out "ann@example.com"'],
  ["diff ann.json eve.json", 'leaves out "ann@example.com"'],
])("%s answers, with a caveat", (command, caveat) => {
  const files = { ...FILES, "ann.json": readBy("ann@example.com"), "eve.json": readBy("eve@example.com") };
  const { status, stderr } = project(files).run(command.split(" "));
  expect(status).toBe(0);
  expect(stderr).toContain(caveat);
});
