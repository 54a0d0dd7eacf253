// TypeScript 5 and 6, which are JavaScript libraries.

import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as TypeScript from "typescript";
import type { CompletionItemKind, Position, SignatureHelp } from "vscode-languageserver";
import { lineStartsOf, positionAt } from "../../source/source-file.js";
import type { InstalledTypeScript } from "./installed.js";
import type { Description, Place, Stretch, Suggestion, TypeFault, TypeService } from "./service.js";
import type { VirtualConfig } from "./tsconfig.js";

type Library = typeof TypeScript;

/** The protocol's numbers for TypeScript's kinds of things. Any other is a variable. */
const KINDS: Readonly<Record<string, CompletionItemKind | undefined>> = {
  method: 2,
  function: 3,
  "local function": 3,
  property: 5,
  getter: 5,
  setter: 5,
  class: 7,
  type: 7,
  interface: 8,
  module: 9,
  enum: 13,
  keyword: 14,
  script: 17,
  directory: 19,
  "enum member": 20,
  string: 21,
};
const VARIABLE = 6;

/** Services share the trees of the files that they have in common, the standard library above all. */
const registries = new Map<Library, TypeScript.DocumentRegistry>();
let lastVersion = 0;

export class LibraryService implements TypeService {
  private readonly ts: Library;
  private readonly path: string;
  private readonly service: TypeScript.LanguageService;
  private readonly configFaults: readonly TypeScript.Diagnostic[];
  private text = "";
  private version = 0;

  constructor(
    { folder }: InstalledTypeScript,
    config: VirtualConfig,
    modulePath: string,
    isAbandoned: () => boolean,
  ) {
    const ts = createRequire(import.meta.url)(folder) as Library;
    const { sys } = ts;
    const home = dirname(config.path);
    const project = ts.parseJsonConfigFileContent(
      JSON.parse(config.text),
      sys,
      home,
      undefined,
      config.path,
    );
    const path = modulePath.replaceAll("\\", "/");
    const readFile = (name: string): string | undefined =>
      name === path ? this.text : sys.readFile(name);
    const versionOf = (name: string): string =>
      String(name === path ? this.version : sys.getModifiedTime?.(name)?.getTime());
    // TypeScript asks for every file's text after every edit, before it compares their versions.
    const snapshots = new Map<string, [version: string, TypeScript.IScriptSnapshot | undefined]>();
    const snapshotOf = (name: string): TypeScript.IScriptSnapshot | undefined => {
      const version = versionOf(name);
      if (snapshots.get(name)?.[0] !== version) {
        const text = readFile(name);
        const snapshot = text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
        snapshots.set(name, [version, snapshot]);
      }
      return snapshots.get(name)?.[1];
    };
    const host: TypeScript.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): true } = {
      ...sys,
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      useSourceOfProjectReferenceRedirect: () => true,
      getCurrentDirectory: () => home,
      getCompilationSettings: () => project.options,
      getProjectReferences: () => project.projectReferences,
      getScriptFileNames: () => project.fileNames,
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
      getCancellationToken: () => ({ isCancellationRequested: isAbandoned }),
      getScriptVersion: versionOf,
      getScriptSnapshot: snapshotOf,
      fileExists: (name) => name === path || sys.fileExists(name),
      readFile,
    };
    const registry = registries.get(ts) ?? ts.createDocumentRegistry(sys.useCaseSensitiveFileNames);
    registries.set(ts, registry);
    this.ts = ts;
    this.path = path;
    this.configFaults = project.errors;
    this.service = ts.createLanguageService(host, registry);
  }

  update(text: string): Promise<void> {
    if (text !== this.text) [this.text, this.version] = [text, ++lastVersion];
    return Promise.resolve();
  }

  faults(): Promise<TypeFault[]> {
    const { ts, service, path } = this;
    const wording = ({ messageText }: TypeScript.DiagnosticRelatedInformation): string =>
      ts.flattenDiagnosticMessageText(messageText, "\n");
    const faults = [
      ...this.configFaults,
      ...service.getCompilerOptionsDiagnostics(),
      ...service.getSyntacticDiagnostics(path),
      ...service.getSemanticDiagnostics(path),
    ]
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map((found): TypeFault => {
        const { file, start = 0, length = 0, relatedInformation = [] } = found;
        return {
          code: found.code,
          message: wording(found),
          at: file?.fileName === path ? { start, end: start + length } : undefined,
          related: relatedInformation.flatMap((other) => {
            const { file, start = 0, length = 0 } = other;
            if (file === undefined) return [];
            return {
              place: this.placeOf(file.fileName, { start, length }),
              message: wording(other),
            };
          }),
        };
      });
    return Promise.resolve(faults);
  }

  suggest(offset: number): Promise<Suggestion[]> {
    const entries = this.service.getCompletionsAtPosition(this.path, offset, {})?.entries ?? [];
    return Promise.resolve(
      entries.map(({ name, kind, sortText }) => ({
        label: name,
        kind: KINDS[kind] ?? VARIABLE,
        sortText,
      })),
    );
  }

  describeSuggestion(offset: number, label: string): Promise<Description | undefined> {
    const { service, path } = this;
    const none = undefined;
    const details = service.getCompletionEntryDetails(path, offset, label, none, none, {}, none);
    return Promise.resolve(details && this.descriptionOf(details));
  }

  describe(offset: number): Promise<(Description & Stretch) | undefined> {
    const info = this.service.getQuickInfoAtPosition(this.path, offset);
    return Promise.resolve(info && { ...this.descriptionOf(info), ...stretchOf(info.textSpan) });
  }

  signatures(offset: number): Promise<SignatureHelp | undefined> {
    const help = this.service.getSignatureHelpItems(this.path, offset, {});
    const text = (parts: TypeScript.SymbolDisplayPart[]): string =>
      this.ts.displayPartsToString(parts);
    return Promise.resolve(
      help && {
        activeSignature: help.selectedItemIndex,
        activeParameter: help.argumentIndex,
        signatures: help.items.map((item) => {
          const labels = item.parameters.map(({ displayParts }) => text(displayParts));
          return {
            label:
              text(item.prefixDisplayParts) + labels.join(", ") + text(item.suffixDisplayParts),
            documentation: text(item.documentation),
            parameters: labels.map((label) => ({ label })),
          };
        }),
      },
    );
  }

  definitions(offset: number): Promise<Place[]> {
    const found = this.service.getDefinitionAtPosition(this.path, offset) ?? [];
    return Promise.resolve(found.map(({ fileName, textSpan }) => this.placeOf(fileName, textSpan)));
  }

  /** Each question looks at the times of the files anyway. */
  noteChanges(): Promise<void> {
    return Promise.resolve();
  }

  close(): void {
    this.service.dispose();
  }

  private descriptionOf(
    info: Pick<TypeScript.QuickInfo, "displayParts" | "documentation">,
  ): Description {
    return {
      signature: this.ts.displayPartsToString(info.displayParts),
      documentation: this.ts.displayPartsToString(info.documentation),
    };
  }

  private placeOf(fileName: string, span: TypeScript.TextSpan): Place {
    const { start, end } = stretchOf(span);
    if (fileName === this.path) return { start, end };
    const lineStarts = lineStartsOf(this.service.getProgram()?.getSourceFile(fileName)?.text ?? "");
    const at = (offset: number): Position => {
      const { line, column } = positionAt(lineStarts, offset);
      return { line: line - 1, character: column - 1 };
    };
    return {
      uri: pathToFileURL(resolve(fileName)).href,
      range: { start: at(start), end: at(end) },
    };
  }
}

function stretchOf({ start, length }: TypeScript.TextSpan): Stretch {
  return { start, end: start + length };
}
