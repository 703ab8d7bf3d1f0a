import { isLintThread, serveLints } from "./protocol/lint-thread";
import { listen } from "./protocol/server";

/** Serves the Language Server Protocol over stdio, or over Node's IPC when the arguments say --node-ipc. */
export function startServer(): void {
  if (!isLintThread) listen();
}

// The lint thread runs the bundle that holds this module, whatever else that bundle does.
if (isLintThread) serveLints();
