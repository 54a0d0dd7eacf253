// The extension against stand-ins for VS Code and its client library.

import { fork } from "node:child_process";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { workspace as folderWith } from "../support/command.js";
import { project } from "../support/project.js";

const vscode = vi.hoisted(() => ({
  window: { showWarningMessage: vi.fn() },
  workspace: {
    isTrusted: true,
    textDocuments: [],
    onDidOpenTextDocument: vi.fn(),
    onDidGrantWorkspaceTrust: vi.fn(),
  },
}));
const started = vi.hoisted(() => []);

vi.mock("vscode", () => vscode);
vi.mock("vscode-languageclient/node", () => ({
  TransportKind: { stdio: "stdio" },
  LanguageClient: function (_, server) {
    return { start: () => started.push(server) };
  },
}));

beforeEach(() => {
  vi.resetModules();
  vi.clearAllMocks();
  started.length = 0;
});

async function activateOn(fsPath: string, isTrusted = true) {
  const document = { languageId: "tslex", uri: { scheme: "file", fsPath } };
  Object.assign(vscode.workspace, { isTrusted, textDocuments: [document, document] });
  (await import("../../src/editor/extension.js")).activate({ subscriptions: [] });
}

test("starts the project's own server, once", async () => {
  await activateOn(project().path("src/a.lex"));
  expect(started).toMatchObject([{ transport: "stdio" }]);
  // As the client library starts it.
  const [{ module, args }] = started;
  const server = fork(module, [...args, "--stdio", `--clientProcessId=${process.pid}`], {
    silent: true,
    execArgv: [],
  });
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const answer = await connection.sendRequest("initialize", { capabilities: {} });
  expect(answer.serverInfo.name).toBe("tslex");
});

test("starts nothing until the workspace is trusted", async () => {
  await activateOn(project().path("a.lex"), false);
  expect(started).toEqual([]);
  vscode.workspace.isTrusted = true;
  vscode.workspace.onDidGrantWorkspaceTrust.mock.calls[0][0]();
  expect(started).toHaveLength(1);
});

test("says once what to install where the project has no tslex", async () => {
  await activateOn(folderWith().path("a.lex"));
  expect(started).toEqual([]);
  expect(vscode.window.showWarningMessage.mock.calls).toEqual([
    [expect.stringContaining("npm install -D tslex")],
  ]);
});
