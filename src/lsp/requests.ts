// Who answers each request: the main thread, one of the others, or both.

import { setTimeout as sleep } from "node:timers/promises";
import type { CancellationToken, CompletionItem, Connection } from "vscode-languageserver";
import { offerAt } from "./completion.js";
import type { Helpers } from "./helpers.js";
import { ownHover } from "./hover.js";
import { occurrencesOf } from "./names.js";
import { definitionsAt, nameAt, referencesAt, renamableAt, rename } from "./navigation.js";
import { outlineOf } from "./outline.js";
import { codeAround } from "./surroundings.js";
import type { Manner } from "./thread.js";
import type { Caret, Workspace } from "./workspace.js";

const WAIT_FOR_TYPESCRIPT = 40;

export function answerRequests(
  connection: Connection,
  workspace: Workspace,
  helpers: Helpers,
): void {
  const { documents } = workspace;
  const isCode = ({ spec, at }: Caret): boolean => codeAround(spec, at) !== undefined;

  connection.onCompletion(async (params, token) => {
    const caret = await workspace.caretAt(params);
    const { items, typed, isCode, ending } = offerAt(caret, params.context?.triggerCharacter);
    const range = documents.rangeOf({ ...caret.at, start: caret.at.start - typed.length });
    // TypeScript's own sort texts start at "10".
    const own = items.map((item): CompletionItem => ({
      ...item,
      sortText: `0${item.label}`,
      textEdit: { range, newText: item.label },
    }));
    const asked = isCode ? helpers.types("suggest", { ...caret.point, ending }, until(token)) : [];
    // What looks like one of our names does not wait for a TypeScript that is busy or still loading.
    const isOurs = typed !== "" && own.some(({ label }) => label.startsWith(typed));
    const suggested = await (isOurs ? Promise.race([asked, sleep(WAIT_FOR_TYPESCRIPT)]) : asked);
    const labels = new Set(own.map(({ label }) => label));
    const others = (suggested ?? []).filter(({ label }) => !labels.has(label));
    return {
      isIncomplete: suggested === undefined,
      items: [...own, ...others.map((item) => ({ ...item, data: "typescript" }))],
    };
  });

  connection.onCompletionResolve(async (item, token) => {
    if (item.data !== "typescript") return item;
    const found = await helpers.types("describeSuggestion", item.label, until(token));
    if (found === undefined) return item;
    const documentation = { kind: "markdown", value: found.documentation } as const;
    return { ...item, detail: found.signature, documentation };
  });

  connection.onSignatureHelp(async (params, token) => {
    const caret = await workspace.caretAt(params);
    return isCode(caret) ? helpers.types("signatures", caret.point, until(token)) : null;
  });

  connection.onHover(async (params, token) => {
    const caret = await workspace.caretAt(params);
    const own = await ownHover(caret, documents, () =>
      helpers.automata("samples", caret.point, { ...until(token), isBackground: true }),
    );
    return own ?? (isCode(caret) ? helpers.types("hover", caret.point, until(token)) : null);
  });

  connection.onDefinition(async (params, token) => {
    const caret = await workspace.caretAt(params);
    const own = definitionsAt(caret, workspace);
    return own ?? (isCode(caret) ? helpers.types("definitions", caret.point, until(token)) : null);
  });

  connection.onReferences(async (params) => {
    await workspace.search();
    return referencesAt(await workspace.caretAt(params), workspace)
      .filter(({ isDeclaration }) => params.context.includeDeclaration || !isDeclaration)
      .map(({ span }) => documents.locationOf(span));
  });

  connection.onDocumentHighlight(async (params) => {
    const caret = await workspace.caretAt(params);
    const name = nameAt(caret);
    return (name ? occurrencesOf(caret.spec, name) : [])
      .filter(({ span }) => span.file === caret.at.file)
      .map(({ span }) => ({ range: documents.rangeOf(span) }));
  });

  connection.onPrepareRename(async (params) => {
    const name = renamableAt(await workspace.caretAt(params));
    return name && { range: documents.rangeOf(name.span), placeholder: name.name };
  });

  connection.onRenameRequest(async (params) => {
    await workspace.search();
    return rename(await workspace.caretAt(params), params.newName, workspace);
  });

  connection.onDocumentSymbol(async ({ textDocument }) => {
    const { spec, file } = await workspace.open(textDocument.uri);
    return outlineOf(spec, file, documents);
  });
}

function until(token: CancellationToken): Manner {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort());
  return { signal: controller.signal };
}
