import path from "node:path";
import { statOf } from "../files/paths";
import { attempt, InputError } from "../input-error";
import { remembered } from "../remembered";
import { type Config, readConfig } from "./read-config";
import { CONFIG_FILE_NAME } from "./schema";

/** Finds the configuration for a folder, and reads each one once. Folders are absolute. */
export class Configs {
  private readonly nearest = new Map<string, string | undefined>();
  private readonly read = new Map<string, Config | InputError>();

  constructor(private readonly chosenPath: string | undefined) {}

  for(folder: string): Config | InputError | undefined {
    const file = this.chosenPath ?? this.nearestTo(folder);
    return file === undefined
      ? undefined
      : remembered(this.read, file, () => attempt(() => readConfig(file)));
  }

  /** For questions that a broken configuration should not stop. */
  usableFor(folder: string): Config | undefined {
    const config = this.for(folder);
    return config instanceof InputError ? undefined : config;
  }

  private nearestTo(folder: string): string | undefined {
    return remembered(this.nearest, folder, () => {
      const [file, parent] = [path.join(folder, CONFIG_FILE_NAME), path.dirname(folder)];
      if (statOf(file)) return file;
      return parent === folder ? undefined : this.nearestTo(parent);
    });
  }
}
