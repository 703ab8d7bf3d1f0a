// Prints the language server's heap over 2,000 edits, each of which brings text that it has never seen.
// It fails if the second half of the run holds much more than the first.
import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import { fileURLToPath } from "node:url";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { generatedRules } from "./generated-rules.js";
import { BIN } from "./measure.js";

const EDITS = Number(process.argv[2] ?? 2000);
const SAMPLES = 20;
const ALLOWED_GROWTH = 1.2;
const PROBE = fileURLToPath(new URL("report-heap.cjs", import.meta.url));

const server = spawn(process.execPath, ["--expose-gc", "--require", PROBE, BIN, "lsp", "--stdio"], {
  stdio: ["pipe", "pipe", "inherit", "pipe"],
});
const probe = readline.createInterface(server.stdio[3]);
const connection = createProtocolConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
const uri = "untitled:database.rules.json";
const base = generatedRules({ collections: 4 });
const offset = base.indexOf("auth");

/** A new name, string and pattern each time. Every fifth edit is half typed. */
function textOf(version) {
  const added = `auth.token.claim${version} !== 'user${version}' && auth.uid.matches(/^[a-z]{1,9}${version}$/) && `;
  return base.slice(0, offset) + added + (version % 5 === 4 ? "( " : "") + base.slice(offset);
}

async function diagnosedAfter(method, params) {
  const diagnosed = new Promise((resolve) =>
    connection.onNotification("textDocument/publishDiagnostics", resolve),
  );
  await connection.sendNotification(method, params);
  await diagnosed;
}

async function edit(version) {
  const contentChanges = [{ text: textOf(version) }];
  await diagnosedAfter("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  const lines = base.slice(0, offset).split("\n");
  const position = { line: lines.length - 1, character: lines.at(-1).length + "auth.".length };
  for (const request of ["completion", "hover"])
    await connection.sendRequest(`textDocument/${request}`, { textDocument: { uri }, position });
}

async function heaps() {
  server.stdio[3].write("\n");
  const [line] = await once(probe, "line");
  return JSON.parse(line).map((bytes) => bytes / 2 ** 20);
}

connection.listen();
await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
await diagnosedAfter("textDocument/didOpen", {
  textDocument: { uri, languageId: "database-rules", version: 0, text: base },
});
const totals = [];
console.log("edits   main thread   lint thread");
for (let version = 1; version <= EDITS; version++) {
  await edit(version);
  if (version % Math.ceil(EDITS / SAMPLES) !== 0) continue;
  const sizes = await heaps();
  totals.push(sizes[0] + sizes[1]);
  console.log(
    String(version).padStart(5) + sizes.map((size) => `${size.toFixed(1)} MB`.padStart(14)).join(""),
  );
}
connection.dispose();
server.kill();

const [early, late] = [totals.slice(0, SAMPLES / 2), totals.slice(SAMPLES / 2)].map((half) =>
  Math.max(...half),
);
console.log(`At most ${early.toFixed(1)} MB in the first half, and ${late.toFixed(1)} MB in the second.`);
process.exitCode = late > ALLOWED_GROWTH * early ? 1 : 0;
