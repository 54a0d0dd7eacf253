// TypeScript 7 is a native program. Its JavaScript API is not that of 5 and 6, changed again from
// 7.0 to 7.1, and has no hover. But `tsc --lsp` speaks the Language Server Protocol, and takes the
// text of an open document in place of the disk's, a tsconfig's too.

import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import type * as Protocol from "vscode-languageserver";
import { lineStartsOf, positionAt } from "../../source/source-file.js";
import type { InstalledTypeScript } from "./installed.js";
import type { Description, Place, Stretch, Suggestion, TypeFault, TypeService } from "./service.js";
import type { VirtualConfig } from "./tsconfig.js";

const ERROR = 1;
const CHANGED = 2;
/** The tsconfig's faults are announced, never asked for. They come as soon as it is loaded. */
const LONGEST_WAIT_FOR_CONFIG = 2000;

const CAPABILITIES: Protocol.ClientCapabilities = {
  workspace: { configuration: true },
  textDocument: {
    diagnostic: { relatedInformation: true },
    hover: { contentFormat: ["markdown"] },
  },
};

export class NativeService implements TypeService {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;
  private readonly path: string;
  private readonly uri: string;
  private readonly configFaults: Promise<Protocol.Diagnostic[]>;
  /** Rejects when the process ends, with its last words. */
  private readonly ended: Promise<never>;
  private text: string | undefined;
  private lineStarts = [0];
  private version = 0;
  private suggested: Protocol.CompletionItem[] = [];

  static async start(
    typeScript: InstalledTypeScript,
    config: VirtualConfig,
    modulePath: string,
  ): Promise<NativeService> {
    const service = new NativeService(typeScript, config, modulePath);
    const rootUri = pathToFileURL(dirname(config.path)).href;
    await service.ask("initialize", { processId: null, rootUri, capabilities: CAPABILITIES });
    await service.connection.sendNotification("initialized", {});
    await service.open(pathToFileURL(config.path).href, "json", config.text);
    return service;
  }

  private constructor({ folder }: InstalledTypeScript, config: VirtualConfig, modulePath: string) {
    this.path = modulePath;
    this.uri = pathToFileURL(modulePath).href;
    this.child = spawn(process.execPath, [join(folder, "bin/tsc"), "--lsp", "--stdio"]);
    this.ended = new Promise((_, reject) => {
      let said = "";
      this.child.stderr.on("data", (chunk) => (said = (said + String(chunk)).slice(-2000)));
      this.child.on("error", reject).on("close", () => {
        const reason = /^(?:\w*Error|panic): (.*)/m.exec(said)?.[1] ?? "its process ended";
        reject(new Error(reason));
      });
    });
    this.ended.catch(() => undefined);
    this.child.stdin.on("error", () => undefined);

    const settings = {
      customConfigFileName: basename(config.path),
      disableAutomaticTypeAcquisition: true,
      reportStyleChecksAsWarnings: false,
      suggest: { autoImports: false },
    };
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onRequest((method, params) =>
      method === "workspace/configuration"
        ? (params as Protocol.ConfigurationParams).items.map(() => settings)
        : null,
    );
    this.configFaults = new Promise((resolve) => {
      this.connection.onNotification(
        "textDocument/publishDiagnostics",
        ({ uri, diagnostics }: Protocol.PublishDiagnosticsParams) => {
          if (isUriOf(uri, config.path)) resolve(diagnostics);
        },
      );
    });
    this.connection.listen();
  }

  async update(text: string): Promise<void> {
    if (text === this.text) return;
    const isOpen = this.text !== undefined;
    [this.text, this.lineStarts] = [text, lineStartsOf(text)];
    if (!isOpen) return this.open(this.uri, "typescript", text);
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  async faults(): Promise<TypeFault[]> {
    const { items } = await this.ask<Protocol.FullDocumentDiagnosticReport>(
      "textDocument/diagnostic",
      { textDocument: { uri: this.uri } },
    );
    const silence = setTimeout(LONGEST_WAIT_FOR_CONFIG, [], { ref: false });
    const inConfig = await Promise.race([this.configFaults, silence]);
    return [...inConfig, ...items]
      .filter(({ severity }) => severity === ERROR)
      .map((found) => ({
        code: Number(found.code),
        message: textIn(found.message),
        at: items.includes(found) ? this.stretchOf(found.range) : undefined,
        related: (found.relatedInformation ?? []).map(({ location, message }) => ({
          place: this.placeOf(location),
          message,
        })),
      }));
  }

  async suggest(offset: number): Promise<Suggestion[]> {
    const list = await this.askAt<Protocol.CompletionList>("completion", offset);
    this.suggested = list?.items ?? [];
    return this.suggested.map((item) => ({
      label: nameOf(item),
      kind: item.kind,
      sortText: item.sortText,
    }));
  }

  async describeSuggestion(_: number, label: string): Promise<Description | undefined> {
    const item = this.suggested.find((other) => nameOf(other) === label);
    if (item === undefined) return undefined;
    const resolved = await this.ask<Protocol.CompletionItem>("completionItem/resolve", item);
    return { signature: resolved.detail ?? "", documentation: textIn(resolved.documentation) };
  }

  async describe(offset: number): Promise<(Description & Stretch) | undefined> {
    const hover = await this.askAt<Protocol.Hover>("hover", offset);
    if (!hover?.range) return undefined;
    const markdown = textIn(hover.contents as Protocol.MarkupContent);
    const [, signature = "", documentation = markdown] =
      /^(?:`{3,})\w*\n([^]*?)\n`{3,}\n?([^]*)/.exec(markdown) ?? [];
    return { signature, documentation, ...this.stretchOf(hover.range) };
  }

  async signatures(offset: number): Promise<Protocol.SignatureHelp | undefined> {
    return (await this.askAt<Protocol.SignatureHelp>("signatureHelp", offset)) ?? undefined;
  }

  async definitions(offset: number): Promise<Place[]> {
    const found = await this.askAt<Protocol.Definition>("definition", offset);
    return [found ?? []].flat().map((location) => this.placeOf(location));
  }

  noteChanges(uris: readonly string[]): Promise<void> {
    const changes = uris.map((uri) => ({ uri, type: CHANGED }));
    return this.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
  }

  /** The server ends when its input does. */
  close(): void {
    this.connection.dispose();
    this.child.stdin.end();
    this.child.stdout.resume();
  }

  private open(uri: string, languageId: string, text: string): Promise<void> {
    const textDocument = { uri, languageId, version: ++this.version, text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  private async ask<Answer>(method: string, params: object): Promise<Answer> {
    return Promise.race([this.ended, this.connection.sendRequest<Answer>(method, params)]);
  }

  private askAt<Answer>(feature: string, offset: number): Promise<Answer | null> {
    const { line, column } = positionAt(this.lineStarts, offset);
    const position = { line: line - 1, character: column - 1 };
    return this.ask(`textDocument/${feature}`, { textDocument: { uri: this.uri }, position });
  }

  private stretchOf({ start, end }: Protocol.Range): Stretch {
    return {
      start: this.lineStarts[start.line] + start.character,
      end: this.lineStarts[end.line] + end.character,
    };
  }

  private placeOf(location: Protocol.Location): Place {
    return isUriOf(location.uri, this.path) ? this.stretchOf(location.range) : location;
  }
}

/** TypeScript spells a URI its own way, and a drive's letter in lower case. */
function isUriOf(uri: string, path: string): boolean {
  return uri.startsWith("file:") && fileURLToPath(uri).toLowerCase() === path.toLowerCase();
}

/** An optional member's label ends in a question mark. */
function nameOf({ label, filterText }: Protocol.CompletionItem): string {
  return label === `${filterText}?` ? label.slice(0, -1) : label;
}

function textIn(content: string | Protocol.MarkupContent | undefined): string {
  return typeof content === "object" ? content.value : (content ?? "");
}
