import { spawn } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BIN } from "./measure.js";

const EDITS = 100;
const RULE_END = /"\.(?:read|write|validate)"\s*:\s*"(?:[^"\\]|\\.)*(?=")/g;

/**
 * Milliseconds from each edit to its diagnostics, and for a completion asked straight after it, over stdio.
 * Each edit puts a new test on another rule, and leaves a file that loads: a half-typed rule costs less.
 */
export async function measureEditor(file) {
  const server = spawn(process.execPath, [BIN, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const nextDiagnostics = () =>
    new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });

  const uri = pathToFileURL(file).href;
  const languageId = "database-rules";
  let text = fs.readFileSync(file, "utf8");
  const opened = nextDiagnostics();
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId, version: 0, text },
  });
  await opened;

  const times = { diagnostics: [], completion: [] };
  for (let version = 1; version <= EDITS; version++) {
    const ends = [...text.matchAll(RULE_END)].map((match) => match.index + match[0].length);
    const offset = ends[(version * 37) % ends.length];
    const at = TextDocument.create(uri, languageId, version, text).positionAt(offset);
    const added = ` && auth.uid !== 'banned${version}'`;
    text = text.slice(0, offset) + added + text.slice(offset);

    const start = performance.now();
    const record = (list) => () => list.push(performance.now() - start);
    const diagnosed = nextDiagnostics().then(record(times.diagnostics));
    await connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range: { start: at, end: at }, text: added }],
    });
    const position = { line: at.line, character: at.character + " && auth.".length };
    await connection
      .sendRequest("textDocument/completion", { textDocument: { uri }, position })
      .then(record(times.completion));
    await diagnosed;
  }
  connection.dispose();
  server.kill();
  return times;
}
