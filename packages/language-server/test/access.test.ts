import { expect, onTestFinished, test, vi } from "vitest";
import { survey } from "../src/surveys";
import { connect } from "./support/connect";
import { CAPABLE, mark, rules, startService, URI } from "./support/editor";

const TEXT = rules(`".read": "root.child('admins').hasChild(auth.uid)",
  "notes": { "$uid": {
    ".read": "data.child('open').val() == true",
    ".write": "auth.uid === $uid",
    "title": { ".validate": "newData.isString()" } } }`);
const TITLES = [
  "read: role admins  |  create, update, delete: only by rules below",
  "read: anyone if …, role admins  |  create, update, delete: owner $uid",
];

async function opened(text: string, overrides = {}) {
  const { service } = startService({ client: {}, ...overrides });
  await service.open(URI, "database-rules", 1, text);
  const document = await service.documentAt(URI);
  const hoverOn = async (part: string) =>
    (await service.hover(document, text.indexOf(part) + 1))?.contents.value;
  return { service, document, hoverOn };
}

const titlesOf = (lenses) => lenses.map(({ command }) => command.title);

test("a lens stands on each key at which access changes", async () => {
  const { service, document } = await opened(TEXT);
  const lenses = await service.codeLenses(URI);
  expect(titlesOf(lenses)).toEqual(TITLES);
  expect(
    mark(
      document,
      lenses.map(({ range }) => range),
    ).match(/«.*?»/g),
  ).toEqual(['«"rules"»', '«"$uid"»']);
});

test("a hover on any key says who gets through, with the conditions", async () => {
  const { hoverOn } = await opened(TEXT);
  expect((await hoverOn('"title"')).split("\n\n").slice(0, 4)).toEqual([
    "/notes/$uid/title",
    "read: anyone if /notes/$uid/open == true (inherited); role admins (inherited)",
    "create, update, delete: owner $uid (inherited)",
    "role admins: /admins/{auth.uid} exists",
  ]);
  expect(await hoverOn('"rules"')).toMatch(/^\/\n\nread: role admins\n/);
});

test("the user's text stays text in Markdown", async () => {
  const { hoverOn } = await opened(rules(`"a": { ".read": "auth.token.a == '![x](y)<b>'" }`), {
    client: CAPABLE,
  });
  expect(await hoverOn('"a"')).toContain("claim a=!\\[x\\](y)\\<b\\>");
});

test("rules that would not load claim no access, but their lenses keep their places", async () => {
  const { service } = await opened(TEXT);
  await service.codeLenses(URI);
  const broken = TEXT.replace("=== $uid", "===");
  await service.change(URI, 2, broken);
  expect(titlesOf(await service.codeLenses(URI))).toEqual(
    Array(2).fill("access is unknown until the errors are fixed"),
  );
  expect(await (await opened(broken)).hoverOn('"title"')).not.toContain("create");
});

test("a request for lenses that is overtaken answers for the new text", async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const { service } = await opened(TEXT, { survey: (job) => held.then(() => survey(job)) });
  const lenses = service.codeLenses(URI);
  await service.change(URI, 2, rules(`".read": true`));
  release();
  expect(titlesOf(await lenses)).toEqual(["read: anyone  |  create, update, delete: nobody"]);
});

test("a survey that takes long holds up neither a lint nor a hover", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const published = [];
  const { service, hoverOn } = await opened(TEXT, {
    survey: () => new Promise(() => {}),
    publish: ({ version }) => published.push(version),
  });
  void service.codeLenses(URI);
  const hover = hoverOn('"title"');
  await vi.runAllTimersAsync();
  expect(await hover).toContain("Writing is allowed here");
  await service.change(URI, 2, TEXT);
  expect(published).toEqual([1, 2]);
});

test("over stdio, the setting turns the lenses off and leaves the hover", async () => {
  let refresh;
  const refreshed = new Promise((resolve) => (refresh = resolve));
  const capabilities = { workspace: { codeLens: { refreshSupport: true } } };
  const server = await connect({ capabilities }, { "workspace/codeLens/refresh": () => refresh() });
  const textDocument = { uri: URI };
  await server.open(URI, TEXT);
  expect(server.capabilities.codeLensProvider).toBeDefined();
  expect(titlesOf(await server.request("textDocument/codeLens", { textDocument }))).toEqual(TITLES);

  await server.notify("workspace/didChangeConfiguration", { settings: { rulesLint: { codeLens: false } } });
  await refreshed;
  expect(await server.request("textDocument/codeLens", { textDocument })).toEqual([]);
  const hover = await server.request("textDocument/hover", {
    textDocument,
    position: { line: 1, character: 15 },
  });
  expect(hover.contents.value).toContain("delete: owner $uid");
});
