import { RulesDocument } from "./document";
import { LANGUAGE_ID, type Settings, Surroundings } from "./settings";

export interface Reading extends Omit<Settings, "options"> {
  readonly document: RulesDocument;
}

/** A file that the editor has open. It may or may not hold rules. */
export class OpenFile {
  /** Its latest version, or nothing if it is not rules. This waits only for the editor's settings. */
  reading: Promise<Reading | undefined> = Promise.resolve(undefined);
  /** The document of `reading`, once it is there. */
  current: RulesDocument | undefined;
  /** The paths that had a code lens when its rules last loaded. */
  lensPaths: readonly string[] = [];
  private latest = { version: 0, text: "" };
  private surroundings: Surroundings;
  private settings: Promise<Settings> | undefined;

  constructor(
    readonly uri: string,
    private readonly languageId: string,
    private readonly editorSettings: () => Promise<unknown>,
  ) {
    this.surroundings = new Surroundings(uri);
  }

  update(version: number, text: string): Promise<Reading | undefined> {
    this.latest = { version, text };
    this.current = undefined;
    return (this.reading = this.read());
  }

  /** Reads the settings and the disk again. */
  reload(): Promise<Reading | undefined> {
    this.surroundings = new Surroundings(this.uri);
    this.settings = undefined;
    return this.update(this.latest.version, this.latest.text);
  }

  private async read(): Promise<Reading | undefined> {
    const { latest, surroundings } = this;
    // Once it has settings it stays a rules file, even while an edit makes it look like none.
    const isKnown = this.settings !== undefined || this.languageId === LANGUAGE_ID;
    if (!isKnown && !surroundings.isRulesFile(latest.text)) return undefined;
    this.settings ??= this.editorSettings().then((section) => surroundings.settings(section));
    const { options, ...settings } = await this.settings;
    const document = new RulesDocument(this.uri, latest.version, latest.text, options);
    if (latest === this.latest) this.current = document;
    return { document, ...settings };
  }
}
