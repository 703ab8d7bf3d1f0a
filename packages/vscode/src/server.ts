import type { LanguageClient } from "vscode-languageclient/node";
import { LANGUAGE_ID } from "./language";

/** The bundled language server. Any JSON file activates the extension, so nothing loads until `start`. */
export class Server {
  private client: Promise<LanguageClient> | undefined;

  constructor(private readonly module: string) {}

  start(): Promise<LanguageClient> {
    return (this.client ??= startClient(this.module));
  }

  /** A check's page, in Markdown. */
  async pageOf(check: string): Promise<string | null> {
    const client = await this.start();
    return client.sendRequest<string | null>("rulesLint/explain", { check });
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.stop();
  }
}

async function startClient(module: string): Promise<LanguageClient> {
  const { LanguageClient, TransportKind } = await import("vscode-languageclient/node");
  const client = new LanguageClient(
    "rulesLint",
    "rules-lint",
    { module, transport: TransportKind.ipc },
    // Not every scheme: an old revision in a diff would add its findings to the Problems panel.
    { documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: LANGUAGE_ID })) },
  );
  await client.start();
  return client;
}
