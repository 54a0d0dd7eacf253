// Formatting moves every token but keeps the words, in order. So the nth word of the finished module
// is the nth word of the unformatted one, whose origin the emitter has recorded.

import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { lastAtMost, lineStartsOf, positionAt, textOf } from "../../source/source-file.js";
import { codeTokens, type CodeToken } from "../../spec/code/extent.js";
import type { Origin } from "../code/embedding.js";

/** Version 3. `sources` are the names under which the spec's files were read. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export function buildSourceMap(
  emitted: { code: string; origins: readonly Origin[] },
  stripped: string | undefined,
  finished: string,
): SourceMap {
  const emittedOffsets =
    stripped === undefined
      ? wordsOf(emitted.code).map(({ start }) => start)
      : traceStripping(stripped, emitted.code);
  const offsets = emitted.origins.map(({ offset }) => offset);
  const lineStarts = lineStartsOf(finished);
  const map = new GenMapping();
  let wasMapped = false;

  wordsOf(finished).forEach((word, index) => {
    const { line, column } = positionAt(lineStarts, word.start);
    const generated = { line, column: column - 1 };
    const offset = emittedOffsets[index] ?? -1;
    const origin = emitted.origins.at(lastAtMost(offsets, offset));
    if (!origin || offset < origin.offset || offset >= origin.offset + origin.length) {
      // Without this, the scanner's own code would seem to be part of the action before it.
      if (wasMapped) addMapping(map, { generated });
      wasMapped = false;
      return;
    }
    const { file, start } = origin.span;
    const isCopy = emitted.code.startsWith(textOf(origin.span), origin.offset);
    const at = positionAt(file.lineStarts, start + (isCopy ? offset - origin.offset : 0));
    addMapping(map, {
      generated,
      source: file.name,
      original: { line: at.line, column: at.column - 1 },
    });
    setSourceContent(map, file.name, file.text);
    wasMapped = true;
  });
  const { sources, sourcesContent = [], mappings } = toEncodedMap(map);
  return {
    version: 3,
    sources: sources.map(String),
    sourcesContent: sourcesContent.map(String),
    names: [],
    mappings,
  };
}

/** Strings and numbers count too, since Prettier may put a key in quotes or take it out of them. */
function wordsOf(code: string): CodeToken[] {
  return [...codeTokens(code)].filter(({ type }) =>
    /Identifier|StringLiteral|NumericLiteral/.test(type),
  );
}

/**
 * Where each word of `stripped` stood in `typescript`, or -1. Taking the types off leaves every word
 * on its line. Sucrase's own map is of no use: it loses its way at a template's first empty part.
 */
function traceStripping(stripped: string, typescript: string): number[] {
  const withLines = (code: string): (CodeToken & { line: number })[] => {
    const lineStarts = lineStartsOf(code);
    return wordsOf(code).map((word) => ({ ...word, line: lastAtMost(lineStarts, word.start) }));
  };
  const originals = withLines(typescript);
  let next = 0;
  return withLines(stripped).map(({ value, line }) => {
    while (originals[next]?.line < line) next++;
    for (let index = next; originals[index]?.line === line; index++) {
      if (originals[index].value !== value) continue;
      next = index + 1;
      return originals[index].start;
    }
    return -1;
  });
}
