import { semanticTokensLegend, yyEncodeColours } from "../document/highlight.js";
import type { TokenDocument } from "../document/token-document.js";
import type { LexerOptions } from "../options.js";
import { yyKeepUp } from "./editor.js";

// As much of Monaco's types as is needed here.

interface yyDisposable {
  dispose(): void;
}

interface yyMonacoRange {
  readonly startLineNumber: number;
  readonly startColumn: number;
  readonly endLineNumber: number;
  readonly endColumn: number;
}

interface yyModelChange {
  readonly changes: readonly { rangeOffset: number; rangeLength: number; text: string }[];
  readonly versionId: number;
  readonly isFlush: boolean;
  readonly isEolChange?: boolean;
}

interface yyModel {
  getLanguageId(): string;
  getValue(): string;
  getVersionId(): number;
  getOffsetAt(position: { lineNumber: number; column: number }): number;
  getPositionAt(offset: number): { lineNumber: number; column: number };
  onDidChangeContent(listener: (event: yyModelChange) => void): yyDisposable;
}

type yyMarker = yyMonacoRange & { severity: number; message: string };

interface yyMonaco {
  readonly languages: {
    getLanguages(): readonly { id: string }[];
    register(language: { id: string }): void;
    registerDocumentRangeSemanticTokensProvider(
      language: string,
      provider: {
        getLegend(): typeof semanticTokensLegend;
        provideDocumentRangeSemanticTokens(
          model: yyModel,
          range: yyMonacoRange,
        ): { data: Uint32Array };
      },
    ): yyDisposable;
  };
  readonly editor: {
    getModels(): readonly yyModel[];
    onDidCreateModel(listener: (model: yyModel) => void): yyDisposable;
    onWillDisposeModel(listener: (model: yyModel) => void): yyDisposable;
    onDidChangeModelLanguage(listener: (event: { model: yyModel }) => void): yyDisposable;
    setModelMarkers(model: yyModel, owner: string, markers: yyMarker[]): void;
  };
  readonly MarkerSeverity: { readonly Error: number };
}

/** Monaco draws no more than this many for one model. */
const yyMostMarkers = 5000;

/** Keeps a document in step with a model, and the model's markers with the document. */
function yyFollowModel(
  { editor, MarkerSeverity }: yyMonaco,
  model: yyModel,
  owner: string,
  options: LexerOptions | undefined,
): yyDisposable & { colours(range: yyMonacoRange): number[] } {
  let document: TokenDocument | undefined;
  let version = 0;
  const textNow = (): string => {
    version = model.getVersionId();
    return model.getValue();
  };
  const keepUp = (changes: yyModelChange["changes"]): void => {
    const edits = changes.map(
      ({ rangeOffset: start, rangeLength, text }) => [start, start + rangeLength, text] as const,
    );
    document = yyKeepUp(document, edits, textNow, options);
    const markers: yyMarker[] = [];
    for (const { start, end, reason } of document?.["yyCurrent"].faultsOfBlocks() ?? []) {
      const { lineNumber: startLineNumber, column: startColumn } = model.getPositionAt(start);
      const { lineNumber: endLineNumber, column: endColumn } = model.getPositionAt(end);
      const range = { startLineNumber, startColumn, endLineNumber, endColumn };
      if (
        markers.push({ ...range, severity: MarkerSeverity.Error, message: reason }) ===
        yyMostMarkers
      )
        break;
    }
    editor.setModelMarkers(model, owner, markers);
  };
  const listener = model.onDidChangeContent(({ changes, versionId, isFlush, isEolChange }) => {
    // An event can come late, when the text that it made has already been read whole.
    if (versionId <= version) return;
    if (isFlush || isEolChange) document = undefined;
    keepUp(changes);
  });
  keepUp([]);
  return {
    colours({ startLineNumber, startColumn, endLineNumber, endColumn }) {
      const start = model.getOffsetAt({ lineNumber: startLineNumber, column: startColumn });
      const end = model.getOffsetAt({ lineNumber: endLineNumber, column: endColumn });
      return document ? yyEncodeColours(document, start, end, true) : [];
    },
    dispose() {
      listener.dispose();
      editor.setModelMarkers(model, owner, []);
    },
  };
}

/**
 * Makes Monaco colour every model of the language `id`, and underline its errors. The colours are
 * semantic tokens, which an editor shows if it has the option `"semanticHighlighting.enabled": true`.
 */
export function monacoLanguage(monaco: yyMonaco, id: string, options?: LexerOptions): yyDisposable {
  const { editor, languages } = monaco;
  const followed = new Map<yyModel, ReturnType<typeof yyFollowModel>>();
  const drop = (model: yyModel): void => {
    followed.get(model)?.dispose();
    followed.delete(model);
  };
  const adopt = (model: yyModel): void => {
    drop(model);
    if (model.getLanguageId() === id)
      followed.set(model, yyFollowModel(monaco, model, id, options));
  };
  if (!languages.getLanguages().some((language) => language.id === id)) languages.register({ id });
  editor.getModels().forEach(adopt);
  const registrations = [
    editor.onDidCreateModel(adopt),
    editor.onDidChangeModelLanguage(({ model }) => adopt(model)),
    editor.onWillDisposeModel(drop),
    // Only what is in view is asked for. Line by line, a later line could not recolour an earlier one.
    languages.registerDocumentRangeSemanticTokensProvider(id, {
      getLegend: () => semanticTokensLegend,
      provideDocumentRangeSemanticTokens: (model, range) => ({
        data: new Uint32Array(followed.get(model)?.colours(range) ?? []),
      }),
    }),
  ];
  return {
    dispose() {
      for (const registration of registrations) registration.dispose();
      for (const model of followed.keys()) drop(model);
    },
  };
}
