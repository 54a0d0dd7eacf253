// An editor of sorts: the built `tslex lsp --stdio` behind a real client of the protocol.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { expect, onTestFinished, vi } from "vitest";
import { BIN, ROOT, workspace } from "../support/command.js";

export const TYPESCRIPT_5 = join(ROOT, "node_modules/typescript");

/** A workspace in which the package at `typeScript` is installed. */
export function typedWorkspace(files: Record<string, string>, typeScript = TYPESCRIPT_5) {
  const space = workspace(files);
  mkdirSync(space.path("node_modules"), { recursive: true });
  symlinkSync(typeScript, space.path("node_modules/typescript"));
  return space;
}

/** A place is given as text that stands once in the file, with `‸` at the cursor. */
export async function startEditor(
  files: Record<string, string> = {},
  { typeScript = TYPESCRIPT_5, flags = [] as string[], bin = BIN } = {},
) {
  const space = typeScript ? typedWorkspace(files, typeScript) : workspace(files);
  const server = spawn(process.execPath, [bin, "lsp", "--stdio", ...flags], { cwd: space.folder });
  const ended = once(server, "exit");
  const connection = createMessageConnection(server.stdout, server.stdin);
  const open = new Map<string, TextDocument>();
  const published = new Map<string, { version?: number; diagnostics }>();
  const logged: string[] = [];
  const uriOf = (name: string) => pathToFileURL(space.path(name)).href;
  const nameOf = (uri: string) => relative(space.folder, fileURLToPath(uri));
  const documentOf = (name: string) =>
    open.get(name) ??
    TextDocument.create(uriOf(name), "", 0, readFileSync(space.path(name), "utf8"));

  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(nameOf(params.uri), params);
  });
  connection.onNotification("window/logMessage", ({ message }) => void logged.push(message));
  connection.listen();
  onTestFinished(async () => {
    server.stdin.end();
    await ended;
    connection.dispose();
    expect(logged).toEqual([]);
  });
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: uriOf(""),
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});

  const at = (name: string, place: string) => {
    const document = documentOf(name);
    const parts = document.getText().split(place.replace("‸", ""));
    expect(parts, `"${place}" should stand once in ${name}`).toHaveLength(2);
    const position = document.positionAt(parts[0].length + place.indexOf("‸"));
    return { textDocument: { uri: uriOf(name) }, position };
  };
  const ask = (method: string, name: string, place: string, more = {}) =>
    connection.sendRequest(`textDocument/${method}`, { ...at(name, place), ...more });
  /** As `file:line text`, where the text is what the range covers. */
  const show = ({ uri, range }) =>
    `${nameOf(uri)}:${range.start.line + 1} ${documentOf(nameOf(uri)).getText(range)}`;
  const diagnosticsOf = (name: string) => {
    const last = published.get(name);
    expect(last, `diagnostics for ${name}`).toBeDefined();
    expect(last.version).toBe(open.get(name)?.version);
    return last.diagnostics;
  };

  return {
    ...space,
    connection,
    ended,
    uriOf,
    ask,
    show,
    diagnosticsOf,
    async open(name: string, text = space.read(name)) {
      const textDocument = { uri: uriOf(name), languageId: "tslex", version: 1, text };
      open.set(name, TextDocument.create(uriOf(name), "tslex", 1, text));
      await connection.sendNotification("textDocument/didOpen", { textDocument });
    },
    async close(name: string) {
      open.delete(name);
      const textDocument = { uri: uriOf(name) };
      await connection.sendNotification("textDocument/didClose", { textDocument });
    },
    /** Sends only the change, as editors do. */
    async replace(name: string, old: string, text: string) {
      const range = { start: at(name, `‸${old}`).position, end: at(name, `${old}‸`).position };
      const version = open.get(name).version + 1;
      TextDocument.update(open.get(name), [{ range, text }], version);
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uriOf(name), version },
        contentChanges: [{ range, text }],
      });
    },
    async changeOnDisk(name: string, text: string, type = 2) {
      space.write(name, text);
      const changes = [{ uri: uriOf(name), type }];
      await connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
    },
    /** Waits until the file's diagnostics are these, each as `code line text`. */
    shows: (name: string, expected: string[]) =>
      vi.waitFor(
        () => {
          const brief = ({ code, range }) =>
            `${code} ${range.start.line + 1} ${documentOf(name).getText(range)}`;
          expect(diagnosticsOf(name).map(brief).sort()).toEqual(expected.toSorted());
        },
        { timeout: 60_000 },
      ),
    labels: async (name: string, place: string, more = {}) =>
      (await ask("completion", name, place, more)).items.map(({ label }) => label),
    hover: async (name: string, place: string) => (await ask("hover", name, place))?.contents.value,
    definitions: async (name: string, place: string) =>
      ((await ask("definition", name, place)) ?? []).map(show),
    references: async (name: string, place: string, includeDeclaration = true) =>
      (await ask("references", name, place, { context: { includeDeclaration } })).map(show).sort(),
    fixes(name: string, place: string) {
      const { textDocument, position } = at(name, place);
      const range = { start: position, end: position };
      const context = { diagnostics: [] };
      return connection.sendRequest("textDocument/codeAction", { textDocument, range, context });
    },
    /** The texts that a workspace edit would leave, by file. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits),
        ]),
      ),
  };
}

export async function editing(text: string, name = "a.lex", options = {}) {
  const editor = await startEditor({}, options);
  await editor.open(name, text);
  return editor;
}
