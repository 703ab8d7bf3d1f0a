import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "./project";

/** Generous, since an install from source fetches the build's tools and builds. */
export const INSTALL_TIMEOUT = 900_000;

/** What `npm test`, a git hook or a CI job leaves in the environment, which would tie a program to this checkout. */
const INHERITED = /^(npm_(package|lifecycle|config_local_prefix|command)|GIT_|GITHUB_|FORCE_COLOR)/i;

const NEWCOMER = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => !folder.endsWith(path.join("node_modules", ".bin")))
    .join(path.delimiter),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

type Environment = Record<string, string>;

/** Runs a real program as someone would who has never seen this checkout. */
export function run([program, ...args]: string[], cwd: string, env: Environment = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...NEWCOMER, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Error(`Cannot run ${program}: ${error.message}`);
  return { status, stdout, stderr };
}

/** For a step that must succeed. Gives its standard output. */
export function succeed(command: string[], cwd: string, env: Environment = {}): string {
  const { status, stdout, stderr } = run(command, cwd, env);
  if (status !== 0) throw new Error(`${command.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function commitAll(repository: string): string {
  succeed(["git", "add", "--all"], repository);
  succeed(["git", "commit", "--quiet", "--message", "Change"], repository);
  return succeed(["git", "rev-parse", "HEAD"], repository).trim();
}

/**
 * A fresh clone of the sources as they are now, uncommitted changes included, for the tests of one file.
 * Packing and installing rebuild dist/, so they must never happen in the checkout that other tests use.
 */
export function freshClone(): string {
  const clone = path.join(fs.realpathSync(os.tmpdir()), `rules-lint-clone-${crypto.randomUUID()}`);
  beforeAll(() => {
    fs.mkdirSync(clone);
    succeed(["git", "init", "--quiet"], clone);
    succeed(["git", "--git-dir", path.join(clone, ".git"), "--work-tree", ".", "add", "--all"], ROOT);
    succeed(["git", "commit", "--quiet", "--message", "Snapshot"], clone);
    succeed(["git", "checkout", "--", "."], clone);
  });
  afterAll(() => fs.rmSync(clone, { recursive: true, force: true }));
  return clone;
}

/** The tarball's path. Like pre-commit 3, this takes all that `npm pack` prints for its name. */
export function pack(clone: string): string {
  return path.join(clone, succeed(["npm", "pack"], clone).trim());
}

/** Gives a project some of this checkout's development tools, in the versions of the lockfile. */
export function lendPackages(folder: string, names: string[]): void {
  for (const name of names) {
    const link = path.join(folder, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(ROOT, "node_modules", name), link, "junction");
  }
}
