import { pathToFileURL } from "node:url";
import { pageOf } from "@rules-lint/workspace";
import { expect, test } from "vitest";
import { project } from "../../../test/support/project";
import { connect } from "./support/connect";
import { apply, CAPABLE, open, rules, URI } from "./support/editor";

const textDocument = { uri: URI };
const WILDDOG_ONLY = rules(`".read": "auth != null && auth.uid.startsWith('a') && 'b'.startsWith(auth.uid)"`);
const TEXT = [
  "{ // 用户 😀",
  '  "rules": {',
  '    "$uid": {',
  '      ".read": "auth.uid === $uid &&',
  '                data.exsts()"',
  "    }",
  "  }",
  "}",
].join("\r\n");

function placeOf(part: string, shift = 0) {
  const { document } = open(TEXT);
  const offset = TEXT.indexOf(part) + shift;
  return { textDocument, position: document.rangeOf({ start: offset, end: offset }).start };
}

test("serves every feature over stdio, and exits when told to", async () => {
  const server = await connect();
  await server.open(URI, TEXT);
  const { diagnostics, version } = await server.next("textDocument/publishDiagnostics");
  const error = diagnostics.find(({ code }) => code === "unknown-member");
  expect([version, error.source, error.range.start]).toEqual([1, "rules-lint", { line: 4, character: 21 }]);

  const ask = (feature: string, params: object) => server.request(`textDocument/${feature}`, params);
  const options = { tabSize: 4, insertSpaces: true };
  expect(await ask("completion", placeOf("exsts"))).toContainEqual(expect.objectContaining({ label: "val" }));
  expect((await ask("hover", placeOf("data"))).contents.value).toContain("At /$uid");
  expect(await ask("signatureHelp", placeOf("exsts(", 6))).toBeNull();
  expect((await ask("definition", placeOf("$uid &&"))).range.start.line).toBe(2);
  expect(
    await ask("references", { ...placeOf("$uid"), context: { includeDeclaration: false } }),
  ).toHaveLength(1);
  expect(await ask("documentHighlight", placeOf("$uid"))).toHaveLength(2);
  expect((await ask("prepareRename", placeOf("$uid"))).placeholder).toBe("$uid");
  expect(apply(TEXT, await ask("rename", { ...placeOf("$uid"), newName: "$me" }))).toBe(
    TEXT.replaceAll("$uid", "$me"),
  );
  await expect(ask("rename", { ...placeOf("$uid"), newName: "a-b" })).rejects.toThrow("could not read");
  expect((await ask("documentSymbol", { textDocument }))[0].name).toBe("rules");
  expect(await ask("foldingRange", { textDocument })).toHaveLength(4);
  expect(await ask("selectionRange", { textDocument, positions: [placeOf("data").position] })).toHaveLength(
    1,
  );
  expect(apply(TEXT, await ask("formatting", { textDocument, options }))).toContain('\r\n        "$uid"');
  expect(await ask("rangeFormatting", { textDocument, options, range: error.range })).toEqual([]);

  const [action] = await ask("codeAction", { textDocument, range: error.range, context: { diagnostics } });
  const [{ range, newText }] = action.edit.documentChanges[0].edits;
  const contentChanges = [{ range, text: newText }];
  await server.notify("textDocument/didChange", { textDocument: { uri: URI, version: 2 }, contentChanges });
  expect(await server.nextCodes()).not.toContain("unknown-member");
  expect((await ask("signatureHelp", placeOf("exsts(", 7))).signatures[0].label).toBe("exists(): boolean");

  await server.notify("textDocument/didClose", { textDocument });
  expect(await server.nextCodes()).toEqual([]);
  expect(await ask("hover", placeOf("data"))).toBeNull();
  await server.request("shutdown");
  await server.notify("exit");
  expect(await server.exited).toBe(0);
  expect(server.inbox).toEqual([]);
});

test("explains a check", async () => {
  const server = await connect();
  expect(await server.request("rulesLint/explain", { check: "json-syntax" })).toBe(pageOf("json-syntax"));
  expect(await server.request("rulesLint/explain", { check: "constructor" })).toBeNull();
});

test("logs a fault in one request, and answers the next", async () => {
  const server = await connect();
  await server.open(URI, TEXT);
  expect(await server.request("textDocument/hover", { textDocument })).toBeNull();
  expect((await server.next("window/logMessage")).message).toContain("failed: TypeError");
  expect(await server.request("textDocument/hover", placeOf("data"))).not.toBeNull();
});

test("offers a client no more than it says it can take", async () => {
  const { capabilities } = await connect({ capabilities: {} });
  expect(capabilities).toMatchObject({ renameProvider: true, codeActionProvider: false });
});

test("takes settings at the start and when they are pushed", async () => {
  const server = await connect({ initializationOptions: { rulesLint: { dialect: "wilddog" } } });
  await server.open(URI, WILDDOG_ONLY);
  expect(await server.nextCodes()).not.toContain("unknown-member");
  await server.notify("workspace/didChangeConfiguration", {
    settings: { rulesLint: { dialect: "firebase" } },
  });
  expect(await server.nextCodes()).toContain("unknown-member");
});

test("asks for each document's settings, and to hear of changes", async () => {
  const dynamic = { dynamicRegistration: true };
  const workspace = { configuration: true, didChangeConfiguration: dynamic, didChangeWatchedFiles: dynamic };
  const registered = [];
  const server = await connect(
    { capabilities: { ...CAPABLE, workspace } },
    {
      "workspace/configuration": ({ items }) => [{ dialect: items[0].scopeUri.replace("untitled:", "") }],
      "client/registerCapability": ({ registrations }) => void registered.push(...registrations),
    },
  );
  await server.open("untitled:wilddog", WILDDOG_ONLY);
  expect(await server.nextCodes()).not.toContain("unknown-member");
  await server.open("untitled:firebase", WILDDOG_ONLY);
  expect(await server.nextCodes()).toContain("unknown-member");
  expect(registered.map(({ registerOptions }) => registerOptions)).toEqual([
    { section: "rulesLint" },
    { watchers: [{ globPattern: "**/rules-lint.config.json" }, { globPattern: "**/firebase.json" }] },
  ]);
});

test("notices a change on disk without the client's help", async () => {
  const folder = project({ "app/rules.json": WILDDOG_ONLY });
  const server = await connect();
  await server.open(pathToFileURL(folder.path("app/rules.json")).href, WILDDOG_ONLY, "json");
  expect(await server.nextCodes()).toContain("unknown-member");
  folder.write("rules-lint.config.json", { dialect: "wilddog" });
  // A slow machine may first see the file half written.
  while ((await server.nextCodes()).includes("unknown-member"));
  server.inbox.length = 0;
  folder.write("rules-lint.config.json", { "[dialect](target)": 1 });
  let message = "";
  while (!message.includes("dialect")) ({ message } = await server.next("window/showMessage"));
  expect(message).toContain("[dialect] (target)");
});

test("reads the configuration again when the client reports a change in its folder", async () => {
  const folder = project({ "rules.json": WILDDOG_ONLY });
  const uriOf = (name: string) => pathToFileURL(folder.path(name)).href;
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const server = await connect(
    { capabilities, workspaceFolders: [{ uri: uriOf("."), name: "app" }] },
    { "client/registerCapability": () => null },
  );
  await server.open(uriOf("rules.json"), WILDDOG_ONLY);
  expect(await server.nextCodes()).toContain("unknown-member");
  folder.write("rules-lint.config.json", { dialect: "wilddog" });
  const changes = [{ uri: uriOf("rules-lint.config.json"), type: 1 }];
  await server.notify("workspace/didChangeWatchedFiles", { changes });
  expect(await server.nextCodes()).not.toContain("unknown-member");
});
