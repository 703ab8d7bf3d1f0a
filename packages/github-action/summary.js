import fs from "node:fs";
import path from "node:path";
import { UsageError } from "./inputs.js";
import { git, rulesLint } from "./programs.js";

/** How each linted file differs from the base, in Markdown, and whether all are proved no wider. */
export function compareWithBase({ diffBase, paths, commonFlags }) {
  const root = git("rev-parse", "--show-toplevel");
  if (!root) throw new UsageError("The input diff-base needs a git repository. Run actions/checkout first.");
  const base = commitOf(diffBase);
  const listing = rulesLint(["--format=json", ...commonFlags, "--", ...paths]).stdout;
  const files = listing ? JSON.parse(listing).files : [];
  const sections = files.map((file) =>
    compare(path.relative(root, fs.realpathSync(file.path)).split(path.sep).join("/")),
  );
  return {
    markdown: sections.map(({ name, body }) => `## ${escapeMarkdown(name)}\n\n${body}\n`).join(""),
    isNoWider: sections.every(({ isNoWider }) => isNoWider),
  };

  function compare(name) {
    if (git("cat-file", "-e", `${base}:${name}`) === undefined)
      return { name, isNoWider: false, body: "This file is new, so there is nothing to compare it with.\n" };
    const args = ["diff", "--format=markdown", ...commonFlags, "--", `${base}:${name}`, name];
    const { status, stdout, stderr } = rulesLint(args, { cwd: root });
    const failure =
      stderr && `The two versions could not be compared:\n\n${stderr.replace(/^(?=.)/gm, "    ")}`;
    return { name, isNoWider: status === 0, body: status === 2 ? stdout + failure : stdout };
  }
}

/** A checkout holds one commit by default, so the base may have to be fetched. */
function commitOf(revision) {
  const resolve = (name) => git("rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`);
  const known = resolve(revision);
  if (known) return known;
  // A depth would cut short a full history, which later steps may need.
  const depth = git("rev-parse", "--is-shallow-repository") === "true" ? ["--depth=1"] : [];
  if (git("fetch", "--no-tags", ...depth, "--", "origin", revision.replace(/^origin\//, "")) === undefined) {
    throw new UsageError(
      "The revision in diff-base is not in the checkout, and could not be fetched from origin. Check its name, or give actions/checkout fetch-depth: 0.",
    );
  }
  return resolve("FETCH_HEAD");
}

function escapeMarkdown(text) {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd").replace(/[\\`*_[\]<>&~#$@:!|]/g, "\\$&");
}
