import * as vscode from "vscode";
import { claimRulesFiles } from "./claim";
import { registerExplain } from "./explain";
import { isInOurLanguage } from "./language";
import { Server } from "./server";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new Server(context.asAbsolutePath("server.cjs"));
  const serve = (document: vscode.TextDocument): void => {
    // The client itself tells the user why a start failed.
    if (isInOurLanguage(document)) server?.start().catch(() => undefined);
  };
  vscode.workspace.textDocuments.forEach(serve);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(serve),
    ...claimRulesFiles(context.workspaceState),
    ...registerExplain(server),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
