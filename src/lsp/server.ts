// `tslex lsp`: the session with the editor, and the documents that it has open.

import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { Diagnostics } from "./diagnostics.js";
import { Documents, pathOf, type Settings } from "./documents.js";
import { startHelpers } from "./helpers.js";
import { answerRequests } from "./requests.js";
import { SPEC_FILE, Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [".", "%", "{", "<"], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const READ_BY_TYPESCRIPT = /\.(?:[cm]?[jt]sx?|json)$/;

/** Serves on standard input and output, and ends the process when the editor says so or goes away. */
export function serve(settings: Settings): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new Documents(settings);
  const workspace = new Workspace(documents);
  const helpers = startHelpers(documents, (message) => connection.console.error(message));
  const diagnostics = new Diagnostics(
    workspace,
    helpers,
    (params) => void connection.sendDiagnostics(params),
  );
  const search = (): void => void workspace.search().then(() => diagnostics.refresh());
  let client: ClientCapabilities = {};
  const isWatched = (): boolean =>
    client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities ?? {};
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = uris.map(pathOf);
    return { capabilities: CAPABILITIES, serverInfo: { name: "tslex" } };
  });
  connection.onInitialized(() => {
    if (!isWatched()) return;
    // An included file may have any name.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
      .catch(() => undefined);
  });

  const editorTexts = new TextDocuments(TextDocument);
  editorTexts.onDidChangeContent(({ document }) => {
    const { uri, version } = document;
    const path = pathOf(uri);
    const isNew = !documents.open.has(path);
    documents.open.set(path, { uri, version, text: document.getText() });
    if (isNew) {
      diagnostics.resend(uri);
      search();
    }
    if (!isNew || !workspace.mayBePart(path)) diagnostics.refresh();
  });
  editorTexts.onDidClose(({ document }) => {
    documents.open.delete(pathOf(document.uri));
    diagnostics.refresh();
    search();
  });
  editorTexts.onDidSave(() => {
    if (!isWatched()) diagnostics.recheck({ afresh: true });
    diagnostics.refresh();
  });
  editorTexts.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => SPEC_FILE.test(uri))) search();
    const code = changes.filter(({ uri }) => READ_BY_TYPESCRIPT.test(uri));
    if (code.length > 0 && documents.open.size > 0) {
      const afresh = code.some(
        ({ uri, type }) => type !== FileChangeType.Changed || uri.endsWith(".json"),
      );
      void helpers.types(
        "noteChanges",
        code.map(({ uri }) => uri),
      );
      diagnostics.recheck({ afresh });
    }
    diagnostics.refresh();
  });

  connection.onCodeAction(({ textDocument, range }) =>
    diagnostics.fixesIn(textDocument.uri, range),
  );
  answerRequests(connection, workspace, helpers);
  connection.listen();
}
