import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BIN = path.join(ROOT, "dist/rules-lint.cjs");

/** Text and bytes are written as they are, anything else as JSON. */
export type Content = string | Uint8Array | object;

export interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

/** Runs the built command, by default in the repository's root and free of the caller's colour settings. */
export function rulesLint(args: string[], { cwd = ROOT, input = "", env = {} }: RunOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    input,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, GITHUB_WORKSPACE: undefined, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** A scratch folder with these files in it. Call it inside a test; the folder goes when that test ends. */
export function project(files: Record<string, Content> = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "rules-lint-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name: string) => path.join(root, name);
  const write = (name: string, content: Content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    fs.writeFileSync(at(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path: at,
    write,
    read: (name: string) => fs.readFileSync(at(name), "utf8"),
    /** `options.cwd` is relative to the folder. */
    run: (args: string[] = [], options: RunOptions = {}) =>
      rulesLint(args, { ...options, cwd: at(options.cwd ?? ".") }),
  };
}
