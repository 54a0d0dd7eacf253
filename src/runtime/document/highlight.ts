import { yyTypeIn } from "./block.js";
import { yyHighlightClasses, yyHighlightOf } from "./generated.js";
import type { TokenDocument } from "./token-document.js";

/** A stretch of text, and its index into the legend's token types. */
export interface yyColoured {
  start: number;
  end: number;
  readonly index: number;
}

/** What a language server announces as its `legend`. */
export const semanticTokensLegend: { tokenTypes: string[]; tokenModifiers: string[] } = {
  tokenTypes: yyHighlightClasses as string[],
  tokenModifiers: [],
};

/** The tokens with a class that touch a stretch: in the text's order, none empty, none overlapping. */
export function yyColouredIn(document: TokenDocument, from: number, to: number): yyColoured[] {
  const all: yyColoured[] = [];
  const found = document["yyCurrent"].touching(from, to, ({ item, start }, cell) => ({
    start: start + item.cells[cell + 1]!,
    end: start + item.cells[cell + 2]!,
    index: yyHighlightOf(yyTypeIn(item, cell)),
  }));
  for (const one of found) if (one.index >= 0) all.push(one);
  let reached = -Infinity;
  return all
    .sort((one, other) => one.start - other.start)
    .filter((one) => {
      one.start = Math.max(one.start, reached);
      if (one.end <= one.start) return false;
      reached = one.end;
      return true;
    });
}

/**
 * The Language Server Protocol's `data` for the tokens that touch a stretch; all by default. A token
 * over several lines is split, and its line ends are left out.
 */
export function semanticTokens(
  document: TokenDocument,
  start: number = -Infinity,
  end: number = Infinity,
): number[] {
  return yyEncodeColours(document, start, end, false);
}

/** `clips` leaves out the parts of tokens that lie outside the stretch. */
export function yyEncodeColours(
  document: TokenDocument,
  start: number,
  end: number,
  clips: boolean,
): number[] {
  const { text } = document["yyCurrent"];
  const data: number[] = [];
  let [lastLine, lastCharacter] = [0, 0];
  for (const one of yyColouredIn(document, start, end)) {
    if (clips) [one.start, one.end] = [Math.max(one.start, start), Math.min(one.end, end)];
    for (let from = one.start; from < one.end; from = text.lineEnd) {
      // The protocol counts a byte order mark that is in the text.
      const character = text.seek(from) - 1 + (text.line === text.origin.line ? text.skipped : 0);
      const line = text.line - 1;
      let to = Math.min(one.end, text.lineEnd);
      if (to >= text.lineEnd - 1)
        to -= /[\r\n]*$/.exec(text.between(Math.max(from, to - 2), to))![0].length;
      if (to === from) continue;
      const step = line === lastLine ? character - lastCharacter : character;
      data.push(line - lastLine, step, to - from, one.index, 0);
      [lastLine, lastCharacter] = [line, character];
    }
  }
  return data;
}
