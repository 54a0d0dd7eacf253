import { TokenDocument } from "../document/token-document.js";
import type { LexerOptions } from "../options.js";

export type yyEdit = readonly [start: number, end: number, text: string];

/**
 * The document after an editor's `edits`, or a new one if there was none. An editor cannot take an
 * edit back, so while an action throws on its text there is no document, and the error is logged.
 */
export function yyKeepUp(
  document: TokenDocument | undefined,
  edits: readonly yyEdit[],
  textNow: () => string,
  options: LexerOptions | undefined,
): TokenDocument | undefined {
  try {
    if (document === undefined)
      return new TokenDocument(textNow(), { ...options, origin: undefined });
    for (const edit of edits) document.edit(...edit);
    return document;
  } catch (error) {
    // Perhaps it was only a text between two of the edits that failed.
    if (document !== undefined && edits.length > 1)
      return yyKeepUp(undefined, [], textNow, options);
    (globalThis as { console?: { error(error: unknown): void } }).console?.error(error);
    return undefined;
  }
}
