import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { BIN } from "../../../../test/support/project";
import { CAPABLE } from "./editor";

/** Runs `rules-lint lsp --stdio` for the length of a test. `answers` replies to the server's requests. */
export async function connect(params: object = {}, answers: Record<string, (params) => unknown> = {}) {
  const child = spawn(process.execPath, [BIN, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit").then(([code]) => code);
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  onTestFinished(async () => {
    connection.dispose();
    child.kill();
    await exited;
  });

  const inbox: { method: string; params }[] = [];
  let wake = () => {};
  for (const method of ["textDocument/publishDiagnostics", "window/showMessage", "window/logMessage"]) {
    connection.onNotification(method, (params) => (inbox.push({ method, params }), wake()));
  }
  for (const [method, answer] of Object.entries(answers)) connection.onRequest(method, answer);
  connection.listen();
  const start = { processId: null, rootUri: null, capabilities: CAPABLE, ...params };
  const { capabilities } = await connection.sendRequest("initialize", start);
  await connection.sendNotification("initialized", {});

  /** Takes the oldest such notification, waiting for one if need be. */
  async function next(method: string) {
    while (!inbox.some((message) => message.method === method)) await new Promise<void>((go) => (wake = go));
    const index = inbox.findIndex((message) => message.method === method);
    return inbox.splice(index, 1)[0].params;
  }

  return {
    capabilities,
    inbox,
    exited,
    next,
    request: (method: string, params?: object) => connection.sendRequest(method, ...(params ? [params] : [])),
    notify: (method: string, params?: object) =>
      connection.sendNotification(method, ...(params ? [params] : [])),
    open: (uri: string, text: string, languageId = "database-rules") =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId, version: 1, text },
      }),
    nextCodes: async () =>
      (await next("textDocument/publishDiagnostics")).diagnostics.map(({ code }) => code),
  };
}
