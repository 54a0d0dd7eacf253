import { has } from "../features.js";
import { yySearch } from "../tables.js";
import type { yyMargin, yySource } from "./source.js";

/** The margin of the line that starts at `start`, as far as the input has come. */
export function yyMarginAt(source: yySource, start: number): yyMargin {
  const { text, base } = (has.document && source.part?.viewOfMargin(start)) || source.view;
  let width = 0;
  let narrowWidth = 0;
  let index = Math.max(0, start - base);
  if (has.stream || has.chunks) {
    const known = source.margins?.get(start);
    if (known !== undefined) {
      if (known.end < base) return known;
      ({ width, narrowWidth } = known);
      index = known.end - base;
    }
  }
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 32 && code !== 9 && code !== 12) break;
    width = code === 32 ? width + 1 : code === 9 ? width + 8 - (width % 8) : 0;
    narrowWidth = code === 12 ? 0 : narrowWidth + 1;
  }
  return { width, narrowWidth, end: base + index };
}

/** Measures the margins of the lines that start before `offset`, while their text is still there. */
export function yyKeepMargins(source: yySource, offset: number): void {
  const { starts } = source;
  const margins = (source.margins ??= new Map<number, yyMargin>());
  for (const start of margins.keys()) {
    if (start >= starts[0]!) break;
    margins.delete(start);
  }
  for (let line = yySearch(starts, source.view.base); starts[line]! < offset; line++) {
    margins.set(starts[line]!, yyMarginAt(source, starts[line]!));
  }
}
