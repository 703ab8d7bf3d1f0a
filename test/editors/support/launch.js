// Starts VS Code with the built extension and a browser to drive it. Both stay on 127.0.0.1.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import { ensureCodeServer } from "./code-server.js";
import { eventually, PATIENCE_MS } from "./eventually.js";
import { findProgram } from "./programs.js";
import { Workbench } from "./workbench.js";

const VSIX = path.join(import.meta.dirname, "../../../rules-lint.vsix");

const SETTINGS = {
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.editor.languageDetection": false,
  "workbench.colorTheme": "Default Dark Modern",
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "explorer.autoReveal": false,
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "problems.defaultViewMode": "tree",
};

const BROWSER_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Opens a new folder that holds `files`, a map from relative paths to texts. */
export async function launchVsCode({
  files,
  settings = {},
  screen = { viewport: { width: 1400, height: 1100 } },
}) {
  const executablePath = findProgram("chromium");
  const entry = ensureCodeServer();
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "rules-lint-vscode-"));
  const folder = path.join(home, "app");
  writeFiles(folder, files);
  writeFiles(home, {
    "config.yaml": "auth: none\n",
    "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }),
  });

  let server, browser;
  const close = async () => {
    await browser?.close();
    if (server) await stop(server);
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  try {
    server = startCodeServer(entry, home);
    const address = await addressOf(server);
    browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS, timeout: PATIENCE_MS });
    const page = await browser.newPage(screen);
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
    return {
      workbench: new Workbench(page),
      read: (name) => fs.readFileSync(path.join(folder, name), "utf8"),
      write: (name, text) => writeFiles(folder, { [name]: text }),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

function startCodeServer(entry, home) {
  const options = { cwd: home, env: { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" } };
  const common = [
    entry,
    ...["--config", path.join(home, "config.yaml")],
    ...["--user-data-dir", path.join(home, "data")],
    ...["--extensions-dir", path.join(home, "extensions")],
    ...["--disable-telemetry", "--disable-update-check"],
  ];
  execFileSync(process.execPath, [...common, "--install-extension", VSIX], {
    ...options,
    timeout: PATIENCE_MS,
  });
  const serving = ["--bind-addr", "127.0.0.1:0", "--disable-proxy", "--disable-workspace-trust"];
  // In a process group of its own, so that the extension host and the servers end with it.
  const server = spawn(process.execPath, [...common, ...serving], { ...options, detached: true });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.once(signal, () => stop(server).then(() => process.exit(1)));
  return server;
}

function addressOf(server) {
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (log += chunk));
  return eventually(() => {
    const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(log);
    assert.ok(address, `code-server did not start:\n${log}`);
    return address[0];
  });
}

async function stop(server) {
  if (server.exitCode !== null || server.signalCode !== null) return;
  process.kill(-server.pid, "SIGKILL");
  await once(server, "exit");
}

function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}
