import { type Connection, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { Refusal } from "../client";

type Log = Pick<Connection["console"], "error">;

/** A fault of ours goes to the log and gives no result, so that the user is not interrupted on every key. */
export async function surviving<T>(log: Log, what: string, work: () => T | Promise<T>): Promise<T | null> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
    log.error(`${what} failed: ${error instanceof Error ? error.stack : String(error)}`);
    return null;
  }
}
