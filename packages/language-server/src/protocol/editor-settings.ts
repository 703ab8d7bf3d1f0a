import type { Connection, InitializeParams } from "vscode-languageserver";
import { SETTINGS_SECTION } from "../settings";
import { surviving } from "./faults";

/** Editors hand over settings in three ways: when asked, when they change, and at the start. */
export class EditorSettings {
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly params: InitializeParams,
  ) {
    const initial: unknown = params.initializationOptions;
    this.pushed = sectionOf(initial) ?? initial;
  }

  push(settings: unknown): void {
    this.pushed = sectionOf(settings) ?? this.pushed;
  }

  async sectionFor(scopeUri: string): Promise<unknown> {
    const { console, workspace } = this.connection;
    const ask = (): Promise<unknown> => workspace.getConfiguration({ scopeUri, section: SETTINGS_SECTION });
    const canAsk = this.params.capabilities.workspace?.configuration === true;
    return Object.assign(
      {},
      this.pushed,
      canAsk ? await surviving(console, "Reading the settings", ask) : {},
    );
  }
}

function sectionOf(settings: unknown): unknown {
  return (settings as Record<string, unknown> | null | undefined)?.[SETTINGS_SECTION];
}
