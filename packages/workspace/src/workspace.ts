import path from "node:path";
import type { LintOptions } from "@rules-lint/linter";
import { Configs } from "./config/configs";
import type { Config } from "./config/read-config";
import { type Discovered, Discovery } from "./discovery/discovery";
import { walk } from "./discovery/walk";
import { isInside, realPath } from "./files/paths";
import { InputError } from "./input-error";
import { remembered } from "./remembered";

export interface WorkspaceSettings {
  /** One configuration file for all rules files, in place of the nearest. */
  readonly configPath?: string;
}

/** How many files to pass in search of a second rules file, before taking it that there is one. */
const MOST_NEIGHBOURS = 20_000;

/** The rules files on disk and their settings. It remembers what it reads: make a new one when files change. */
export class Workspace {
  private readonly configs: Configs;
  private readonly discovery: Discovery;
  private readonly served = new Map<Config, readonly string[] | "many">();

  constructor(private readonly settings: WorkspaceSettings = {}) {
    this.configs = new Configs(settings.configPath);
    this.discovery = new Discovery(this.configs);
  }

  /** Overrides beat the configuration, which beats fallbacks. Throws an `InputError` for a bad configuration. */
  optionsFor(rulesPath: string, overrides: LintOptions = {}, fallbacks: LintOptions = {}): LintOptions {
    const config = this.configFor(rulesPath);
    const sharing = config?.options.ignore?.length
      ? { ignoreIsShared: this.servesOthers(config, rulesPath) }
      : {};
    const entries = [fallbacks, config?.options ?? {}, sharing, overrides].flatMap(Object.entries);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Throws an `InputError` for a bad configuration. */
  configFor(rulesPath: string): Config | undefined {
    const config = this.configs.for(path.dirname(path.resolve(rulesPath)));
    if (config instanceof InputError) throw config;
    return config;
  }

  /** By its name, by what firebase.json or the configuration says, or by its text, read from disk if not given. */
  isRulesFile(rulesPath: string, text?: string): boolean {
    return this.discovery.isRulesFile(path.resolve(rulesPath), text);
  }

  /** What a run without paths lints. */
  discover(folder: string): Discovered[] {
    return this.discovery.project(path.resolve(folder));
  }

  /** The rules files under a folder. */
  search(folder: string): Discovered[] {
    return this.discovery.search(path.resolve(folder));
  }

  /** Judged from the disk, not from the files of one run, so that every tool gives the same answer. */
  private servesOthers(config: Config, rulesPath: string): boolean {
    const folders = [path.dirname(config.path), ...(this.settings.configPath ? ["."] : [])];
    // A chosen configuration that reaches beyond these could serve files anywhere.
    if (!folders.some((folder) => isInside(folder, rulesPath))) return true;
    const served = remembered(this.served, config, () => this.firstServedBy(config, folders));
    return served === "many" || served.some((file) => file !== realPath(rulesPath));
  }

  private firstServedBy(config: Config, folders: readonly string[]): string[] | "many" {
    const served = new Set<string>();
    let passed = 0;
    for (const folder of folders) {
      for (const file of walk(folder)) {
        for (const each of file instanceof InputError ? [] : this.discovery.revealedBy(file))
          if (typeof each === "string" && this.configs.for(path.dirname(each)) === config)
            served.add(realPath(each));
        if (served.size > 1 || ++passed > MOST_NEIGHBOURS) return "many";
      }
    }
    return [...served];
  }
}
