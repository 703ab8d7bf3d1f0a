import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeLensRefreshRequest,
  type Connection,
  createConnection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
} from "vscode-languageserver/node";
import { version } from "../../../../package.json";
import { Service } from "../service";
import { pathOf, SETTINGS_SECTION } from "../settings";
import { capabilitiesFor } from "./capabilities";
import { EditorSettings } from "./editor-settings";
import { surviving } from "./faults";
import { FolderWatcher, WATCHED_NAMES } from "./folder-watcher";
import { answerRequests } from "./requests";
import { TaskThread } from "./threads";

export function listen(): void {
  const connection = process.argv.includes("--node-ipc")
    ? createConnection()
    : createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => {
    serve(connection, params);
    return {
      capabilities: capabilitiesFor(params.capabilities),
      serverInfo: { name: "rules-lint", version },
    };
  });
  connection.listen();
}

function serve(connection: Connection, params: InitializeParams): void {
  const client = params.capabilities;
  const carryOut = (what: string, work: () => unknown): void =>
    void surviving(connection.console, what, work);
  const settings = new EditorSettings(connection, params);
  const lintThread = new TaskThread("rules-lint: lint");
  const surveyThread = new TaskThread("rules-lint: survey");
  const service = new Service({
    client,
    settingsFor: (uri) => settings.sectionFor(uri),
    run: (job) => lintThread.run(job),
    survey: (job) => surveyThread.run(job),
    refreshLenses() {
      if (client.workspace?.codeLens?.refreshSupport)
        carryOut("Refreshing the lenses", () => connection.sendRequest(CodeLensRefreshRequest.type));
    },
    publish: (diagnostics) => carryOut("Publishing", () => connection.sendDiagnostics(diagnostics)),
    tellUser(text) {
      // VS Code makes a link of [text](target), and the message may quote a file that someone else wrote.
      const notice = { type: MessageType.Warning, message: text.replaceAll("](", "] (") } as const;
      carryOut("Showing a message", () => connection.sendNotification(ShowMessageNotification.type, notice));
    },
  });
  answerRequests(connection, service, client);

  const reload = (uri?: string): void => carryOut("Reading the configuration", () => service.reload(uri));
  const watcher = new FolderWatcher(foldersWatchedByClient(params), reload);
  const texts = new Map<string, TextDocument>();
  const watchOpenFiles = (): void => watcher.follow([...texts.keys()].flatMap((uri) => pathOf(uri) ?? []));

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    texts.set(uri, TextDocument.create(uri, languageId, version, text));
    carryOut(`Linting ${uri}`, () => service.open(uri, languageId, version, text));
    watchOpenFiles();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const known = texts.get(uri);
    const text = known && TextDocument.update(known, contentChanges, version).getText();
    if (text !== undefined) carryOut(`Linting ${uri}`, () => service.change(uri, version, text));
  });
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => reload(uri));
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    texts.delete(uri);
    service.close(uri);
    watchOpenFiles();
  });
  connection.onDidChangeWatchedFiles(() => watcher.noteChange());
  connection.onDidChangeConfiguration((change) => {
    settings.push(change.settings);
    reload();
  });
  connection.onInitialized(() => carryOut("Asking to hear of changes", () => subscribe(connection, params)));
}

function foldersWatchedByClient({ capabilities, workspaceFolders }: InitializeParams): string[] {
  const watches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  return watches ? (workspaceFolders ?? []).flatMap(({ uri }) => pathOf(uri) ?? []) : [];
}

async function subscribe({ client }: Connection, { capabilities }: InitializeParams): Promise<void> {
  const { didChangeConfiguration, didChangeWatchedFiles } = capabilities.workspace ?? {};
  const watchers = WATCHED_NAMES.map((name) => ({ globPattern: `**/${name}` }));
  await Promise.all([
    didChangeConfiguration?.dynamicRegistration &&
      client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }),
    didChangeWatchedFiles?.dynamicRegistration &&
      client.register(DidChangeWatchedFilesNotification.type, { watchers }),
  ]);
}
