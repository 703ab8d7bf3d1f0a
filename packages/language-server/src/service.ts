import type {
  ClientCapabilities,
  CodeAction,
  CodeLens,
  Hover,
  PublishDiagnosticsParams,
  Range,
} from "vscode-languageserver";
import { CodeActionKind } from "vscode-languageserver";
import type { RulesDocument } from "./document";
import { codeLenses } from "./features/access";
import { FIX_ALL, fixAll, isWanted, quickFixes } from "./features/code-actions";
import { diagnosticOf } from "./features/diagnostics";
import { hover, nodeKeyedAt } from "./features/hover";
import { type Job, Lints, type Outcome } from "./lints";
import { OpenFile, type Reading } from "./open-file";
import { type Survey, type SurveyJob, Surveys } from "./surveys";

/** What the service needs from whatever carries its messages. */
export interface Host {
  readonly client: ClientCapabilities;
  /** The editor's `rulesLint` settings for a document. */
  readonly settingsFor: (uri: string) => Promise<unknown>;
  /** Performs the job, ideally where it holds up no request. */
  readonly run: (job: Job) => Promise<Outcome>;
  /** Likewise, and ideally where it holds up no lint. */
  readonly survey: (job: SurveyJob) => Promise<Survey>;
  /** Has the client ask for its code lenses again. */
  readonly refreshLenses: () => void;
  readonly publish: (diagnostics: PublishDiagnosticsParams) => void;
  readonly tellUser: (message: string) => void;
}

/** Keeps the open files and their diagnostics up to date. Each promise settles when that has been done. */
export class Service {
  private readonly files = new Map<string, OpenFile>();
  private readonly published = new Set<string>();
  private readonly toldFaults = new Set<string>();
  private readonly lints: Lints;
  private readonly surveys: Surveys;

  constructor(private readonly host: Host) {
    const isCurrent = (document: RulesDocument): boolean =>
      this.files.get(document.uri)?.current === document;
    this.lints = new Lints(host.run, isCurrent);
    this.surveys = new Surveys(host.survey, isCurrent);
  }

  async open(uri: string, languageId: string, version: number, text: string): Promise<void> {
    this.files.set(uri, new OpenFile(uri, languageId, () => this.host.settingsFor(uri)));
    await this.change(uri, version, text);
  }

  async change(uri: string, version: number, text: string): Promise<void> {
    await this.report(await this.files.get(uri)?.update(version, text));
  }

  close(uri: string): void {
    this.files.delete(uri);
    this.withdraw(uri);
  }

  /** After a change to the settings or on disk. Without a URI, it concerns every file. */
  async reload(uri?: string): Promise<void> {
    const files = [...this.files.values()].filter((file) => uri === undefined || file.uri === uri);
    const readings = await Promise.all(
      files.map(async (file) => {
        const reading = await file.reload();
        if (!reading) this.withdraw(file.uri);
        return reading;
      }),
    );
    if (uri === undefined) this.host.refreshLenses();
    // A fault that has been mended is news again if it comes back.
    for (const fault of uri === undefined ? this.toldFaults : []) {
      if (!readings.some((reading) => reading?.fault === fault)) this.toldFaults.delete(fault);
    }
    await Promise.all(readings.map((reading) => this.report(reading)));
  }

  /** The version that is open at the moment of asking, if it is a rules file. It never waits for a lint. */
  async documentAt(uri: string): Promise<RulesDocument | undefined> {
    return (await this.files.get(uri)?.reading)?.document;
  }

  async codeActions(document: RulesDocument, range: Range, only?: readonly string[]): Promise<CodeAction[]> {
    const { client } = this.host;
    const findings = (await this.lints.findings(document)) ?? [];
    const hasSafeFix = findings.some(({ fixes }) => fixes.some(({ safe }) => safe));
    const fixed = hasSafeFix && isWanted(FIX_ALL, only) ? await this.lints.fixedText(document) : undefined;
    const wantsQuickFixes = isWanted(CodeActionKind.QuickFix, only);
    return [
      ...(wantsQuickFixes ? quickFixes(document, findings, document.spanOf(range), client) : []),
      ...(fixed === undefined ? [] : [fixAll(document, fixed, client)]),
    ];
  }

  async hover(document: RulesDocument, offset: number): Promise<Hover | null> {
    const node = nodeKeyedAt(document, offset);
    const permissions = node && (await this.surveys.at(document, node.path));
    return hover(document, offset, this.host.client, permissions);
  }

  /** For the latest version, even one that arrives while an earlier one is being surveyed. */
  async codeLenses(uri: string): Promise<CodeLens[]> {
    const file = this.files.get(uri);
    const reading = await file?.reading;
    if (!file || !reading?.showsLenses) return [];
    const changes = await this.surveys.changes(reading.document);
    if (changes === undefined) return this.codeLenses(uri);
    if (changes) file.lensPaths = [...changes.keys()];
    return codeLenses(reading.document, new Map(file.lensPaths.map((path) => [path, changes?.get(path)])));
  }

  private async report(reading: Reading | undefined): Promise<void> {
    if (!reading) return;
    const { document, fault } = reading;
    const { uri, version } = document;
    if (fault !== undefined && !this.toldFaults.has(fault)) {
      this.toldFaults.add(fault);
      this.host.tellUser(`rules-lint is linting without its configuration. ${fault}`);
    }
    const findings = await this.lints.findings(document);
    if (!findings) return;
    const diagnostics = findings.map((finding) => diagnosticOf(finding, uri, this.host.client));
    this.published.add(uri);
    this.host.publish({ uri, version, diagnostics });
  }

  private withdraw(uri: string): void {
    if (this.published.delete(uri)) this.host.publish({ uri, diagnostics: [] });
  }
}
