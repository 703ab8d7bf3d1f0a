import { listen } from "./protocol/server";
import { isTaskThread, serveTask } from "./protocol/threads";

/** Serves the Language Server Protocol over stdio, or over Node's IPC when the arguments say --node-ipc. */
export function startServer(): void {
  if (!isTaskThread) listen();
}

// A task thread runs the bundle that holds this module, whatever else that bundle does.
if (isTaskThread) serveTask();
