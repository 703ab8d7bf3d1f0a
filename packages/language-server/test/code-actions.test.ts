import { CATALOGUE, fix } from "@rules-lint/linter";
import { describe, expect, test } from "vitest";
import { diagnosticOf } from "../src/features/diagnostics";
import { suppressions } from "../src/features/suppress";
import { apply, CAPABLE, open, rules, startService, URI } from "./support/editor";

async function actionsAt(marked: string, only?: string[]) {
  const { document: plain, offset } = open(marked);
  const { service } = startService();
  await service.open(URI, "database-rules", 7, plain.text);
  const range = plain.rangeOf({ start: offset, end: offset });
  const actions = await service.codeActions(await service.documentAt(URI), range, only);
  return actions.map((action) => ({ ...action, result: apply(plain.text, action.edit) }));
}

test("offers the fixes of the finding under the cursor, and no suppression of an error", async () => {
  const actions = await actionsAt(rules('"😀": { ".read": "data.exs‸ts()", ".write": "nw > 1" }'), [
    "quickfix",
  ]);
  expect(actions.map(({ result }) => result)).toEqual([
    rules('"😀": { ".read": "data.exists()", ".write": "nw > 1" }'),
  ]);
  expect(actions[0].diagnostics[0].code).toBe("unknown-member");
  expect(actions[0].edit.documentChanges[0].textDocument).toEqual({ uri: URI, version: 7 });
});

test("fix-all gives the text that --fix gives", async () => {
  const text =
    '// 😀\r\n{ "rules": {\r\n".read": False\r\n".write"：false,\r\n"a": { ".read": "nw > 1" }\r\n} }';
  for (const only of [["source"], ["source.fixAll"], ["source.fixAll.rulesLint"]]) {
    const actions = await actionsAt(`‸${text}`, only);
    expect(actions.map(({ kind, result }) => [kind, result])).toEqual([
      ["source.fixAll.rulesLint", fix(text).text],
    ]);
  }
  expect(fix(text).fixCount).toBe(3);
  expect(await actionsAt(`‸${text}`, ["source.fix", "refactor"])).toEqual([]);
  expect(await actionsAt(`‸${fix(text).text}`, ["source"])).toEqual([]);
});

test("a safe fix is the preferred one", async () => {
  expect(await actionsAt(rules('".read": Fa‸lse'), ["quickfix"])).toMatchObject([{ isPreferred: true }]);
});

describe("suppression", () => {
  const NEXT = "rules-lint-disable-next-line";

  function suppressed(marked: string, check = "public-read") {
    const { document, offset } = open(marked);
    const found = suppressions(document, check, { start: offset, end: offset + 1 });
    return found.map(({ edit }) => apply(document.text, [document.textEdit(edit)]));
  }

  test.each([
    ['\r\n\t".read": ‸true', `\r\n\t// ${NEXT} public-read\r\n\t".read": true`],
    ['\n ".read": "true &&\n ‸true"', `\n // ${NEXT} public-read\n ".read": "true &&\n true"`],
    ['\n "a": { ".read": ‸true }', `\n // ${NEXT} public-read\n "a": { ".read": true }`],
    [
      '\n ".write": "true &&\n true", ".read": ‸true',
      `\n ".write": "true &&\n true", \n // ${NEXT} public-read\n ".read": true`,
    ],
    [`\n// ${NEXT} a, b -- why\n".read": ‸true`, `\n// ${NEXT} a, b, public-read -- why\n".read": true`],
    [`\n/* ${NEXT} a */\n// note\n".read": ‸true`, `\n/* ${NEXT} a, public-read */\n// note\n".read": true`],
    [`\n// ${NEXT}\n".read": ‸true`, `\n// ${NEXT} public-read\n".read": true`],
    [
      `\n// ${NEXT} a\n".write": true, // note\n".read": ‸true`,
      `\n// ${NEXT} a\n".write": true, // note\n// ${NEXT} public-read\n".read": true`,
    ],
  ])("of the member in %j", (before, after) => {
    expect(suppressed(rules(before))[0]).toBe(rules(after));
  });

  test("of the file adds one comment, after the byte-order mark, and then extends it", () => {
    const [once] = suppressed(`\ufeff‸${rules("")}`, "file-encoding");
    expect(once).toBe(`\ufeff// rules-lint-disable-file file-encoding\n${rules("")}`);
    expect(suppressed(`${once}‸`)).toEqual([once.replace("file-encoding", "file-encoding, public-read")]);
  });

  test("is not offered for what the server refuses", () => {
    const offered = CATALOGUE.filter(({ id }) => suppressed(rules('".read": ‸true'), id).length > 0);
    expect(offered).toEqual(
      CATALOGUE.filter(({ id, severity }) => severity !== "error" && id !== "unused-suppression"),
    );
  });
});

describe("a diagnostic", () => {
  const range = (line: number) => ({ start: { line, column: 3 }, end: { line, column: 5 } });
  const finding = {
    check: "shadowed-rule",
    severity: "warning",
    message: "It restricts nothing.",
    help: "Remove it.",
    example: "signed out, read /a: allowed",
    unnecessary: true,
    rulePath: "/a/.read",
    range: range(7),
    related: [{ message: "grants it", range: range(2) }],
    fixes: [],
  } as const;

  test("carries the example, the related places and the fading", () => {
    expect(diagnosticOf(finding, URI, CAPABLE)).toMatchObject({
      severity: 2,
      message: "It restricts nothing.\nExample: signed out, read /a: allowed\nRemove it.",
      range: { start: { line: 6, character: 2 }, end: { line: 6, character: 4 } },
      relatedInformation: [{ message: "grants it", location: { uri: URI, range: { start: { line: 1 } } } }],
      tags: [1],
    });
  });

  test("puts the related places in words for a client that shows none", () => {
    const { message, tags, relatedInformation } = diagnosticOf(finding, URI, {});
    expect([message.split("\n")[1], tags, relatedInformation]).toEqual([
      "Line 2: grants it",
      undefined,
      undefined,
    ]);
  });
});
