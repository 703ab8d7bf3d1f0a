import fs from "node:fs";
import path from "node:path";
import { fileError } from "../input-error";
import { encode } from "./encoding";
import { displayPath, realPath, statOf } from "./paths";
import type { TextFile } from "./read";

/** The bytes of a file with new text, or nothing if saving would also change what the text leaves alone. */
export function bytesWithText(original: TextFile, text: string): Buffer | undefined {
  return encode(original)?.equals(original.bytes) ? encode({ ...original, text }) : undefined;
}

/** A reader, or a crash, finds the old content or the new, whole. Links, mode and owner stay as they are. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  const target = realPath(file);
  const old = statOf(target);
  const draft = path.join(path.dirname(target), `.rules-lint-${process.pid}-${Date.now()}.tmp`);
  let descriptor: number | undefined;
  try {
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    // Renaming would get round a read-only file.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(path.dirname(target), { recursive: true });
    descriptor = fs.openSync(draft, "wx", old?.mode);
    fill(descriptor, content, old);
    fs.renameSync(draft, target);
  } catch (error) {
    if (descriptor !== undefined) fs.rmSync(draft, { force: true });
    throw fileError("write", displayPath(file), error);
  }
}

function fill(descriptor: number, content: string | Uint8Array, old: fs.Stats | undefined): void {
  try {
    fs.writeFileSync(descriptor, content);
    // Only root may give a file away, and a container that runs as root is where it matters.
    if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
    if (old) fs.fchmodSync(descriptor, old.mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
