import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { ROOT } from "../support/command.js";
import { project } from "../support/project.js";

test("the manual's language server answers with the tokens of the edited text", async () => {
  const page = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
  const files = Array.from(page.matchAll(/title="(.*)"\n([^]*?)^```/gm), ([, ...file]) => file);
  const space = project(Object.fromEntries(files));
  expect(space.tslex(["tiny.lex", "-o", "tiny.js", "--document"]).status).toBe(0);
  const server = spawn(process.execPath, ["server.js"], { cwd: space.folder });
  const client = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    client.dispose();
    server.kill();
  });
  client.listen();

  const { capabilities } = await client.sendRequest("initialize", { capabilities: {} });
  expect(capabilities.semanticTokensProvider.legend.tokenTypes[1]).toBe("number");
  const textDocument = { uri: "file:///a.tiny", version: 1, text: "a\r\nle = b" };
  const place = { line: 1, character: 2 };
  const contentChanges = [{ range: { start: place, end: place }, text: "t 42" }];
  await client.sendNotification("textDocument/didOpen", { textDocument });
  await client.sendNotification("textDocument/didChange", { textDocument, contentChanges });
  expect(await client.sendRequest("textDocument/semanticTokens/full", { textDocument })).toEqual({
    data: [1, 0, 3, 0, 0, 0, 4, 2, 1, 0],
  });
});
