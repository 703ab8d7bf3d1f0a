import fs from "node:fs";
import path from "node:path";
import { CONFIG_FILE_NAME, FIREBASE_JSON, foldersUpFrom, isInside } from "@rules-lint/workspace";

export const WATCHED_NAMES = [CONFIG_FILE_NAME, FIREBASE_JSON];

/** Saving a file takes several steps, and between them it is missing or empty. */
const SETTLING_MS = 50;

/** Watches the folders above the open files, for editors that cannot and for folders outside their reach. */
export class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher | undefined>();
  private timer: NodeJS.Timeout | undefined;

  /** `reported` are the folders that the editor watches. On Windows, watching would keep it from renaming them. */
  constructor(
    private readonly reported: readonly string[],
    private readonly onChange: () => void,
  ) {}

  follow(files: readonly string[]): void {
    const above = files.flatMap((file) => foldersUpFrom(path.dirname(file)));
    const folders = new Set(above.filter((folder) => !this.reported.some((root) => isInside(root, folder))));
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      watcher?.close();
      this.watchers.delete(folder);
    }
    for (const folder of folders) this.watchers.set(folder, this.watchers.get(folder) ?? this.watch(folder));
  }

  /** Reports from the editor and from the system come together here, so that one change is one reload. */
  noteChange(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLING_MS);
  }

  /** A folder may be missing or closed to us. Saving the rules file reads the disk again all the same. */
  private watch(folder: string): fs.FSWatcher | undefined {
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_event, name) => {
        if (name !== null && WATCHED_NAMES.includes(name)) this.noteChange();
      });
      return watcher.on("error", () => watcher.close());
    } catch {
      return undefined;
    }
  }
}
