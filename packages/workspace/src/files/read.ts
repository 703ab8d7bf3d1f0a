import fs from "node:fs";
import { LIMITS } from "@rules-lint/language";
import { codeOf, fileError, FileTooLargeError, InputError } from "../input-error";
import { whenReady } from "./blocking";
import { decode, type Decoded } from "./encoding";
import { displayPath } from "./paths";

export interface TextFile extends Decoded {
  readonly bytes: Buffer;
}

const CHUNK_BYTES = 64 * 1024;

/** Throws an `InputError` if it cannot be read: a `FileTooLargeError` if it is past the limit. */
export function readRulesFile(path: string): TextFile {
  return readTextFile(path, LIMITS.fileBytes);
}

export function readTextFile(path: string, limit: number): TextFile {
  return withFile(path, (descriptor) => readAll(descriptor, displayPath(path), limit));
}

export function readStandardInput(limit: number = LIMITS.fileBytes): TextFile {
  return explained("standard input", () => readAll(0, "standard input", limit));
}

/** Enough of a file to tell what kind it is, whatever its size. */
export function readHead(path: string): string {
  return decode(withFile(path, (descriptor) => readChunk(descriptor))).text;
}

function withFile<T>(path: string, use: (descriptor: number) => T): T {
  return explained(displayPath(path), () => {
    const descriptor = fs.openSync(path, "r");
    try {
      return use(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

function explained<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error : fileError("read", name, error);
  }
}

/** Pipes and devices have no size to ask for, so the bytes are counted too. */
function readAll(descriptor: number, name: string, limit: number): TextFile {
  if (fs.fstatSync(descriptor).size > limit) throw new FileTooLargeError(name, limit);
  const chunks: Buffer[] = [];
  let size = 0;
  for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
    size += chunk.length;
    if (size > limit) throw new FileTooLargeError(name, limit);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  return { ...decode(bytes), bytes };
}

const scratch = Buffer.allocUnsafe(CHUNK_BYTES);

function readChunk(descriptor: number): Buffer {
  try {
    const length = whenReady(() => fs.readSync(descriptor, scratch));
    return Buffer.from(scratch.subarray(0, length));
  } catch (error) {
    // Windows reports the end of a pipe as a failure.
    if (codeOf(error) === "EOF") return Buffer.alloc(0);
    throw error;
  }
}
