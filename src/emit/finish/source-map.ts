// Formatting moves every token but keeps the words, in order. So the nth word of the finished module
// is the nth word of the unformatted one, whose origin the emitter has recorded.

import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { lastAtMost, lineStartsOf, positionAt } from "../../source/source-file.js";
import { codeTokens, type CodeToken } from "../../spec/code/extent.js";
import type { SourceMap } from "./map-comment.js";
import type { Emitted } from "../code/embedding.js";
import { spanFinder } from "./origins.js";

export function buildSourceMap(
  emitted: Emitted,
  stripped: string | undefined,
  finished: string,
): SourceMap {
  const emittedOffsets =
    stripped === undefined
      ? wordsOf(emitted.code).map(({ start }) => start)
      : traceStripping(stripped, emitted.code);
  const spanAt = spanFinder(emitted);
  // As JavaScript counts lines.
  const lineEnds = finished.matchAll(/\r\n?|[\n\u2028\u2029]/g);
  const lineStarts = [0, ...Array.from(lineEnds, (found) => found.index + found[0].length)];
  const map = new GenMapping();
  let wasMapped = false;

  wordsOf(finished).forEach((word, index) => {
    const { line, column } = positionAt(lineStarts, word.start);
    const generated = { line, column: column - 1 };
    const span = spanAt(emittedOffsets[index] ?? -1);
    if (span === undefined) {
      // Without this, the scanner's own code would seem to be part of the action before it.
      if (wasMapped) addMapping(map, { generated });
      wasMapped = false;
      return;
    }
    const { file, start } = span;
    const at = positionAt(file.lineStarts, start);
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

/** What Sucrase puts around an imported or exported name, as in `_lib.f.call(void 0, a)`. */
const MAY_BE_ADDED = /^(?:call|void|0|exports|default)$/;

/**
 * Where each word of `stripped` stood in `typescript`, or -1. Taking the types off leaves every word
 * on its line, and one that was added counts as its neighbour there. Sucrase's own map is of no use:
 * it loses its way at a template's first empty part.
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
      if (originals[index].value === value) {
        next = index + 1;
        return originals[index].start;
      }
      if (MAY_BE_ADDED.test(value)) break;
    }
    const neighbours = [originals[next - 1], originals[next]];
    return neighbours.find((word) => word?.line === line)?.start ?? -1;
  });
}
