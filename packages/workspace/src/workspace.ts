import path from "node:path";
import type { LintOptions } from "@rules-lint/linter";
import { hasPatterns, listedFiles, namesFile } from "./config/named-files";
import { type Config, readConfig } from "./config/read-config";
import { CONFIG_FILE_NAME } from "./config/schema";
import { FIREBASE_JSON, rulesNamedByFirebase } from "./discovery/firebase-json";
import { looksLikeRules } from "./discovery/looks-like-rules";
import { walk } from "./discovery/walk";
import { displayPath, foldersUpFrom, isInside, realPath, statOf } from "./files/paths";
import { readHead } from "./files/read";
import { attempt, InputError } from "./input-error";

export interface WorkspaceSettings {
  /** One configuration file for all rules files, in place of the nearest. */
  readonly configPath?: string;
}

/** A rules file's absolute path, or why a part of the search failed. */
export type Discovered = string | InputError;

/** A search opens only the files whose name allows them to be rules. */
const CANDIDATE_NAME = /\.(?:json[c5]?|rules)$|rules[^.]*(?:\.txt)?$/i;
/** How many files to pass in search of a second rules file, before taking it that there is one. */
const MOST_NEIGHBOURS = 20_000;

/** The rules files on disk and their settings. It remembers what it reads: make a new one when files change. */
export class Workspace {
  private readonly nearestConfigs = new Map<string, string | undefined>();
  private readonly configs = new Map<string, Config | InputError>();
  private readonly deployed = new Map<string, readonly string[] | InputError>();
  private readonly named = new Map<string, readonly string[]>();
  private readonly served = new Map<Config, readonly string[] | "many">();

  constructor(private readonly settings: WorkspaceSettings = {}) {}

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
    const config = this.configIn(path.dirname(path.resolve(rulesPath)));
    if (config instanceof InputError) throw config;
    return config;
  }

  /** By its name, by what firebase.json or the configuration says, or by its text, read from disk if not given. */
  isRulesFile(rulesPath: string, text?: string): boolean {
    const file = path.resolve(rulesPath);
    if (this.isNamed(file)) return true;
    if (path.basename(file) === FIREBASE_JSON) return false;
    return looksLikeRules(text ?? readHead(file));
  }

  /** What a run without paths lints: the files that the folder's firebase.json names, else what a search finds. */
  discover(folder: string): Discovered[] {
    const deployed = this.deployedFrom(path.resolve(folder));
    if (deployed instanceof InputError) return [deployed, ...this.search(folder)];
    if (deployed.length === 0) return this.search(folder);
    const config = this.usableConfigIn(path.resolve(folder));
    if (!config) return deployed.map((file) => this.ifPresent(file));
    const matched = hasPatterns(config)
      ? [...walk(folder)].filter((file) => file instanceof InputError || namesFile(config, file))
      : [];
    const listed = listedFiles(config).filter((file) => isInside(folder, file));
    return [...new Set([...deployed, ...listed, ...matched])].map((file) => this.ifPresent(file));
  }

  /** The rules files under a folder. Those that are named count even if git ignores them. */
  search(folder: string): Discovered[] {
    const start = path.resolve(folder);
    const found = new Set<Discovered>();
    for (const file of walk(start))
      for (const each of file instanceof InputError ? [file] : this.rulesKnownFrom(file))
        if (each instanceof InputError || isInside(start, each)) found.add(each);
    for (const file of this.namedAround(start)) if (isInside(start, file)) found.add(file);
    return [...found].map((file) => this.ifPresent(file));
  }

  /** For a file that is named but missing, the error says where the name comes from. */
  private ifPresent(file: Discovered): Discovered {
    if (file instanceof InputError || statOf(file)) return file;
    const config = this.usableConfigIn(path.dirname(file));
    const source = config && namesFile(config, file) ? displayPath(config.path) : FIREBASE_JSON;
    return new InputError(`Cannot read ${displayPath(file)}, which ${source} names: there is no such file.`);
  }

  /** The rules files that meeting this file reveals: itself, or those that it names. */
  private rulesKnownFrom(file: string): readonly Discovered[] {
    const name = path.basename(file);
    const config = name === CONFIG_FILE_NAME ? this.configIn(path.dirname(file)) : undefined;
    if (config instanceof InputError) return [config];
    if (name === FIREBASE_JSON || name === CONFIG_FILE_NAME) return this.namedAround(path.dirname(file));
    if (!CANDIDATE_NAME.test(name)) return this.isNamed(file) ? [file] : [];
    const isRules = attempt(() => this.isRulesFile(file));
    // Someone else's unreadable JSON is no concern of ours.
    if (isRules instanceof InputError) return /rules/i.test(name) ? [isRules] : [];
    return isRules ? [file] : [];
  }

  private isNamed(file: string): boolean {
    if (path.basename(file) === "database.rules.json") return true;
    const config = this.usableConfigIn(path.dirname(file));
    return (
      (config !== undefined && namesFile(config, file)) || this.namedAround(path.dirname(file)).includes(file)
    );
  }

  /** What the configuration and every firebase.json from this folder upwards name. Broken ones name nothing. */
  private namedAround(folder: string): readonly string[] {
    return remembered(this.named, folder, () => {
      const config = this.usableConfigIn(folder);
      const deployed = foldersUpFrom(folder).map((each) => this.deployedFrom(each));
      return [
        ...deployed.flatMap((files) => (files instanceof InputError ? [] : files)),
        ...(config ? listedFiles(config) : []),
      ];
    });
  }

  private deployedFrom(folder: string): readonly string[] | InputError {
    const file = path.join(folder, FIREBASE_JSON);
    return remembered(this.deployed, folder, () =>
      statOf(file) ? attempt(() => rulesNamedByFirebase(file)) : [],
    );
  }

  private usableConfigIn(folder: string): Config | undefined {
    const config = this.configIn(folder);
    return config instanceof InputError ? undefined : config;
  }

  private configIn(folder: string): Config | InputError | undefined {
    const file = this.settings.configPath ?? this.nearestConfig(folder);
    return file === undefined
      ? undefined
      : remembered(this.configs, file, () => attempt(() => readConfig(file)));
  }

  private nearestConfig(folder: string): string | undefined {
    return remembered(this.nearestConfigs, folder, () => {
      const [file, parent] = [path.join(folder, CONFIG_FILE_NAME), path.dirname(folder)];
      if (statOf(file)) return file;
      return parent === folder ? undefined : this.nearestConfig(parent);
    });
  }

  /** Judged from the disk, not from the files of one run, so that every tool gives the same answer. */
  private servesOthers(config: Config, rulesPath: string): boolean {
    const served = remembered(this.served, config, () => this.firstServedBy(config));
    return served === "many" || served.some((file) => file !== realPath(rulesPath));
  }

  private firstServedBy(config: Config): string[] | "many" {
    const served = new Set<string>();
    let passed = 0;
    for (const folder of [path.dirname(config.path), ...(this.settings.configPath ? ["."] : [])]) {
      for (const file of walk(folder)) {
        for (const each of file instanceof InputError ? [] : this.rulesKnownFrom(file))
          if (typeof each === "string" && this.configIn(path.dirname(each)) === config)
            served.add(realPath(each));
        if (served.size > 1 || ++passed > MOST_NEIGHBOURS) return "many";
      }
    }
    return [...served];
  }
}

function remembered<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}
