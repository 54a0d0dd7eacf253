// A document's lexer notes when the spec's code asks where it is. Only then does a token depend on
// what lies before it, and have to be scanned again when it moves.

import { has } from "../features.js";
import type { Token } from "../generated.js";
import { Lexer } from "../lexer.js";
import type { yySpan } from "../options.js";
import { yyCursorsOf, type yyScan } from "../scan.js";
import { yyAbsoluteRules } from "./generated.js";
import { yyReadsColumn, yyReadsLine, yyReadsOffset, yyReadsPlace } from "./reader.js";
import type { yyReader } from "./reader.js";

/** Stands in for a method or an accessor, which `call` runs. */
type yyAround = (call: () => unknown, reader: yyReader, scan: yyScan, args: unknown[]) => unknown;

function yyIsAbsolute({ at }: yyScan): boolean {
  return yyAbsoluteRules?.includes(at.rule) ?? true;
}

function yyNoteIfAbsolute(reads: number, reader: yyReader, scan: yyScan): void {
  if (!reader.isMuted && yyIsAbsolute(scan)) reader.reads |= reads;
}

function yyNotingIfAbsolute(reads: number): yyAround {
  return (call, reader, scan) => {
    yyNoteIfAbsolute(reads, reader, scan);
    return call();
  };
}

/** What the member reads to find its answer does not count. */
function yyNotingOnly(reads: number): yyAround {
  return (call, reader) => {
    if (reader.isMuted) return call();
    reader.reads |= reads;
    reader.isMuted = true;
    const result = call();
    reader.isMuted = false;
    return result;
  };
}

function yyNotingMembers(): Record<string, yyAround> {
  const [line, column] = [yyNotingOnly(yyReadsLine), yyNotingOnly(yyReadsColumn)];
  const offset = yyNotingIfAbsolute(yyReadsOffset);
  return {
    ...{ start: offset, end: offset, yyGroupSpan: offset, yychar: yyNotingOnly(yyReadsOffset) },
    ...{ line, endLine: line, yyline: line, yylineno: has.ownLines ? yyNotingOnly(0) : line },
    ...{ column, endColumn: column, peek: yyNotingIfAbsolute(yyReadsPlace) },
    token: (call, { kept }, scan) => (yyIsAbsolute(scan) ? kept.watched(call() as Token) : call()),
    yycolumn(call, reader, scan, args) {
      // The scanner keeps a column that is assigned with its offset.
      if (args.length > 0) reader.reads |= yyReadsOffset;
      return column(call, reader, scan, args);
    },
    locate(call, reader, _, [given]) {
      if (reader.isMuted) return call();
      const { text } = reader;
      const offset = Math.max(text.startOfLine(0), Math.min(given as number, text.end));
      reader.reads |= yyReadsPlace;
      reader.dependsOn(offset - 1, offset);
      const found = text.seek(offset);
      return { line: text.line, column: found };
    },
    fail(call, reader, _, [, at]) {
      if (at !== undefined) reader.reads |= yyReadsPlace;
      return call();
    },
    lex(call, reader, scan) {
      // After this the cursor has another rule than the one whose action is running.
      yyNoteIfAbsolute(yyReadsPlace, reader, scan);
      reader.depth++;
      try {
        return call();
      } finally {
        reader.depth--;
      }
    },
    restore(call, reader, scan) {
      yyNoteIfAbsolute(yyReadsPlace, reader, scan);
      for (const { view, pos } of yyCursorsOf(scan)) reader.looksAt(view, pos);
      return call();
    },
    yyEmit(call, reader, scan, [, span]) {
      if (span === undefined) return call();
      yyNoteIfAbsolute(yyReadsOffset, reader, scan);
      const { start, end } = { ...(span as yySpan) };
      const { source } = scan.at;
      source.view = reader.viewOfSpan(start, end);
      try {
        return call();
      } finally {
        source.view = reader.view;
      }
    },
  };
}

/** A method or an accessor, wrapped. It is as it was until the lexer has been given a reader. */
function yyWrapped(own: (...args: unknown[]) => unknown, around: yyAround): typeof own {
  return function (this: Lexer, ...args) {
    const scan = this["yyCore"];
    const reader = scan.at.source.part as yyReader | undefined;
    const call = (): unknown => own.apply(this, args);
    return reader === undefined ? call() : around(call, reader, scan, args);
  };
}

let yyNotingLexer: typeof Lexer | undefined;

/** The members are wrapped by name, since a scanner has only those that its spec can use. */
export function yyNotingLexerClass(): typeof Lexer {
  if (yyNotingLexer !== undefined) return yyNotingLexer;
  yyNotingLexer = class extends Lexer {};
  const inherited = {
    ...Object.getOwnPropertyDescriptors(Object.getPrototypeOf(Lexer.prototype) as object),
    ...Object.getOwnPropertyDescriptors(Lexer.prototype as object),
  } as Record<string, Record<string, unknown> | undefined>;
  for (const [name, around] of Object.entries(yyNotingMembers())) {
    const member = inherited[name];
    if (member === undefined) continue;
    for (const [key, own] of Object.entries(member)) {
      if (typeof own === "function") member[key] = yyWrapped(own as () => unknown, around);
    }
    Object.defineProperty(yyNotingLexer.prototype, name, member);
  }
  return yyNotingLexer;
}
