// Formatting moves every token but keeps the words, in order. So the nth word of the finished module
// is the nth word of the unformatted one, whose origin the emitter has recorded.

import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { lastAtMost, lineStartsOf, positionAt, textOf } from "../source/source-file.js";
import { codeTokens, type CodeToken } from "../spec/code/extent.js";
import type { Origin } from "./embedding.js";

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
  stripped: { code: string; mappings: string } | undefined,
  finished: string,
): SourceMap {
  const wordsBefore = wordsOf(stripped?.code ?? emitted.code);
  const toEmitted = stripped ? offsetTracer(stripped, emitted.code) : (offset: number) => offset;
  const offsets = emitted.origins.map(({ offset }) => offset);
  const lineStarts = lineStartsOf(finished);
  const map = new GenMapping();
  let wasMapped = false;

  wordsOf(finished).forEach((word, index) => {
    const { line, column } = positionAt(lineStarts, word.start);
    const generated = { line, column: column - 1 };
    const offset = toEmitted(wordsBefore[index]?.start ?? -1);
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

function offsetTracer(
  stripped: { code: string; mappings: string },
  typescript: string,
): (offset: number) => number {
  const trace = new TraceMap({
    version: 3,
    sources: ["lexer.ts"],
    names: [],
    mappings: stripped.mappings,
  });
  const [strippedLines, typescriptLines] = [lineStartsOf(stripped.code), lineStartsOf(typescript)];
  return (offset) => {
    const { line, column } = positionAt(strippedLines, Math.max(0, offset));
    const original = originalPositionFor(trace, { line, column: column - 1 });
    return original.line === null ? -1 : typescriptLines[original.line - 1] + original.column;
  };
}
