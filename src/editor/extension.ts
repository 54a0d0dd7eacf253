// The VS Code extension. It has no server of its own, so the editor says what the project's build will.

import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { window, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;
let hasWarned = false;

export function activate({ subscriptions }: ExtensionContext): void {
  const startForAny = (): void => workspace.textDocuments.forEach(startFor);
  subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidGrantWorkspaceTrust(startForAny),
  );
  startForAny();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

function startFor({ languageId, uri }: TextDocument): void {
  if (client || languageId !== "tslex" || uri.scheme !== "file" || !workspace.isTrusted) return;
  let folder: string;
  try {
    folder = dirname(createRequire(uri.fsPath).resolve("tslex/package.json"));
  } catch {
    const message = "For diagnostics and completion in specs, run `npm install -D tslex`.";
    if (!hasWarned) void window.showWarningMessage(message);
    hasWarned = true;
    return;
  }
  client = new LanguageClient(
    "tslex",
    { module: join(folder, "bin/tslex.js"), args: ["lsp"], transport: TransportKind.stdio },
    { documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "tslex" })) },
  );
  void client.start();
}
