import fs from "node:fs";
import { codeOf, fileError, whenReady } from "@rules-lint/workspace";

export const STDOUT = 1;
export const STDERR = 2;
type Descriptor = typeof STDOUT | typeof STDERR;

const streamOf = (descriptor: Descriptor): NodeJS.WriteStream =>
  descriptor === STDOUT ? process.stdout : process.stderr;

/** Setting up `process.stdout` takes milliseconds, so files and pipes are told apart without it. */
export function isTerminal(descriptor: Descriptor): boolean {
  return fs.fstatSync(descriptor).isCharacterDevice() && streamOf(descriptor).isTTY === true;
}

/** Waits for a slow reader. One that has left, as `head` does, is no failure. */
export function writeTo(descriptor: Descriptor, text: string): void {
  if (isTerminal(descriptor)) {
    // Only the stream knows how to show Unicode on a Windows console.
    streamOf(descriptor).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => fs.writeSync(descriptor, bytes, done));
  } catch (error) {
    const hasLeft = ["EPIPE", "ECONNRESET", "EOF"].includes(codeOf(error) ?? "");
    if (!hasLeft && descriptor === STDOUT) throw fileError("write", "standard output", error);
  }
}
