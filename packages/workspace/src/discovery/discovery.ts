import path from "node:path";
import type { Configs } from "../config/configs";
import { hasPatterns, listedFiles, namesFile } from "../config/named-files";
import { CONFIG_FILE_NAME } from "../config/schema";
import { displayPath, foldersUpFrom, isInside, statOf } from "../files/paths";
import { readHead } from "../files/read";
import { attempt, InputError } from "../input-error";
import { remembered } from "../remembered";
import { FIREBASE_JSON, rulesNamedByFirebase } from "./firebase-json";
import { looksLikeRules } from "./looks-like-rules";
import { walk } from "./walk";

/** A rules file's absolute path, or why a part of the search failed. */
export type Discovered = string | InputError;

/** A search opens only the files whose name allows them to be rules. */
const CANDIDATE_NAME = /\.(?:json[c5]?|rules)$|rules[^.]*(?:\.txt)?$/i;

/** Tells which files are rules files. All paths are absolute. */
export class Discovery {
  private readonly deployed = new Map<string, readonly string[] | InputError>();
  private readonly named = new Map<string, readonly string[]>();

  constructor(private readonly configs: Configs) {}

  isRulesFile(file: string, text?: string): boolean {
    return (
      this.isNamed(file) || (path.basename(file) !== FIREBASE_JSON && looksLikeRules(text ?? readHead(file)))
    );
  }

  /** What the folder's firebase.json and the configuration name. If firebase.json names nothing, a search. */
  project(folder: string): Discovered[] {
    const deployed = this.deployedFrom(folder);
    if (deployed instanceof InputError) return [deployed, ...this.search(folder)];
    if (deployed.length === 0) return this.search(folder);
    return this.settled([...deployed, ...this.configuredIn(folder)]);
  }

  /** Files that are named count even if git ignores them. */
  search(folder: string): Discovered[] {
    const found = [...walk(folder)].flatMap((file) =>
      file instanceof InputError ? file : this.revealedBy(file),
    );
    return this.settled(
      [...found, ...this.namedAround(folder)].filter(
        (each) => each instanceof InputError || isInside(folder, each),
      ),
    );
  }

  /** The rules files that meeting this file in a search reveals: itself, or those that it names. */
  revealedBy(file: string): readonly Discovered[] {
    const [folder, name] = [path.dirname(file), path.basename(file)];
    const config = name === CONFIG_FILE_NAME ? this.configs.for(folder) : undefined;
    if (config instanceof InputError) return [config];
    if (name === FIREBASE_JSON || name === CONFIG_FILE_NAME) return this.namedAround(folder);
    const isRules = CANDIDATE_NAME.test(name) ? attempt(() => this.isRulesFile(file)) : this.isNamed(file);
    // Someone else's unreadable JSON is no concern of ours.
    if (isRules instanceof InputError) return /rules/i.test(name) ? [isRules] : [];
    return isRules ? [file] : [];
  }

  private configuredIn(folder: string): Discovered[] {
    const config = this.configs.usableFor(folder);
    if (!config) return [];
    return [
      ...listedFiles(config).filter((file) => isInside(folder, file)),
      ...(hasPatterns(config) ? [...walk(folder)] : []).filter(
        (file) => file instanceof InputError || namesFile(config, file),
      ),
    ];
  }

  /** Each once. For a file that is named but missing, an error that says where the name comes from. */
  private settled(found: readonly Discovered[]): Discovered[] {
    return [...new Set(found)].map((file) => {
      if (file instanceof InputError || statOf(file)) return file;
      const config = this.configs.usableFor(path.dirname(file));
      const source = config && namesFile(config, file) ? displayPath(config.path) : FIREBASE_JSON;
      return new InputError(
        `Cannot read ${displayPath(file)}, which ${source} names: there is no such file.`,
      );
    });
  }

  private isNamed(file: string): boolean {
    const [folder, name] = [path.dirname(file), path.basename(file)];
    if (name === "database.rules.json" || this.namedAround(folder).includes(file)) return true;
    const config = this.configs.usableFor(folder);
    return config !== undefined && namesFile(config, file);
  }

  /** What the configuration and every firebase.json from this folder upwards name. Broken ones name nothing. */
  private namedAround(folder: string): readonly string[] {
    return remembered(this.named, folder, () => {
      const config = this.configs.usableFor(folder);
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
}
