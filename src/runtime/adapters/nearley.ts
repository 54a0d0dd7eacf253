import { has } from "../features.js";
import { yyKnownTypes, type State, type Token } from "../generated.js";
import { yyCheckInput, yyCursor, yyUnitBefore } from "../input/cursor.js";
import { yyMarginAt } from "../input/margins.js";
import { yySource } from "../input/source.js";
import { yyExcerpt, yyOffsetIn } from "../input/view.js";
import { Lexer } from "../lexer.js";
import type { LexerOptions, Snapshot } from "../options.js";
import { yyLocate } from "../scanner/token.js";

/** It has all that a token of moo's has. As a string it is its value. */
export type NearleyToken = Omit<Token, "type"> & {
  type: string;
  offset: number;
  col: number;
  lineBreaks: number;
};

export interface NearleyLexer extends Iterable<NearleyToken> {
  reset(chunk?: string, state?: object): this;
  next(): NearleyToken | undefined;
  save(): object;
  formatError(token: object | undefined, message?: string): string;
  has(type: string): boolean;
  setState(state: State): void;
  pushState(state: State): void;
  popState(): void;
  /** Says that the next chunk is the last, so that `<<EOF>>` rules run and blocks close after it. */
  end(): void;
}

/** For `@lexer` in a nearley grammar. No token spans two chunks; all else carries over. */
export function nearleyLexer(options?: LexerOptions): NearleyLexer {
  const lexer = new Lexer("", options);
  const scan = lexer["yyCore"];
  let nextIsLast = false;
  // After a chunk that gave no token, nearley does not save, and hands back the state before it.
  const laterStates = new WeakMap<object, Snapshot>();
  let unsaved: object | undefined;

  return {
    reset(chunk = "", given) {
      const state = given && (laterStates.get(given) ?? (given as Snapshot));
      if (given !== undefined) laterStates.delete(given);
      if (state !== undefined) lexer.restore(state);
      const offset = yyOffsetIn(scan.at.view, scan.at.pos);
      if (state === undefined || offset === (options?.origin?.offset ?? 0)) {
        lexer.reset(chunk, options);
      } else {
        scan.at = yyCursorInChunk(scan.at, yyCheckInput(chunk));
        scan.queue = undefined;
      }
      scan.isInChunk = !nextIsLast;
      nextIsLast = false;
      unsaved = given;
      return this;
    },
    next() {
      if (has.value) yyTakeBackJson();
      const token = lexer.nextToken();
      if (token === undefined) {
        if (unsaved !== undefined && scan.isInChunk) laterStates.set(unsaved, lexer.save());
        return undefined;
      }
      unsaved = undefined;
      if (has.value) yyLendJson(token.value);
      return yyNearleyToken(token);
    },
    save() {
      if (unsaved !== undefined) laterStates.delete(unsaved);
      return lexer.save();
    },
    formatError(token, message = "Syntax error") {
      if (has.value) yyTakeBackJson();
      const { at } = scan;
      const start = (token as Token | undefined)?.start ?? yyOffsetIn(at.view, at.pos);
      const { line, column } = (token as Token | undefined) ?? yyLocate(at, start);
      return `${message} at line ${line} col ${column}:\n${yyExcerpt(at.source.view, start, column)}`;
    },
    has: (type) => yyKnownTypes?.includes(type) ?? true,
    setState(state) {
      lexer.begin(state);
    },
    pushState(state) {
      lexer.pushState(state);
    },
    popState() {
      if (scan.stack !== undefined) lexer.popState();
    },
    end() {
      nextIsLast = true;
    },
    *[Symbol.iterator]() {
      for (let token = this.next(); token !== undefined; token = this.next()) yield token;
    },
  };
}

/** A cursor at the start of `chunk`, which follows what `last` has read. */
function yyCursorInChunk(last: yyCursor, chunk: string): yyCursor {
  const offset = yyOffsetIn(last.view, last.pos);
  const { text, base } = last.source.view;
  // The unit before goes along, as it may be the first half of a CRLF.
  const kept = Number(offset > Math.max(base, last.source.starts[0]!));
  const origin = { offset: offset - kept, ...yyLocate(last, offset - kept) };
  const joined = text.slice(offset - kept - base, offset - base) + chunk;
  const at = new yyCursor(
    new yySource(joined, 0, { filename: last.source.filename, origin }),
    kept,
  );
  if (has.indent) {
    const { lineStart } = last.source;
    at.source.margins = new Map([[lineStart, yyMarginAt(last.source, lineStart)]]);
  }
  at.unitBefore = yyUnitBefore(last, last.pos);
  if (has.setLineStart && last.fixedAt === last.pos) {
    at.fixedAt = kept;
    at.fixedValue = last.fixedValue;
  }
  if (has.value) {
    at.givenValue = last.givenValue;
    at.valueState = last.valueState;
  }
  at.lineShift = last.lineShift;
  at.offsetShift = last.offsetShift;
  at.columnSet = last.columnSet;
  return at;
}

function yyNearleyToken(token: Token): NearleyToken {
  const { type, text, start, column } = token as Omit<Token, "type"> & { type: unknown };
  const lineBreaks = text.match(/\r\n?|\n/g)?.length ?? 0;
  const added = { type: String(type), offset: start, col: column, lineBreaks };
  return Object.defineProperty(Object.assign({}, token, added), "toString", {
    value: yyValueAsText,
    writable: true,
  });
}

function yyValueAsText(this: { value: unknown }): string {
  return String(this.value);
}

/** BigInt's prototype, while it has our `toJSON`. */
let yyBorrower: object | undefined;

/**
 * nearley words a syntax error with `JSON.stringify(token.value)`, which throws for a bigint, and
 * has no hook before that. So bigints have a `toJSON` until nearley next turns to the lexer.
 */
function yyLendJson(value: unknown): void {
  const isWrapper = typeof value === "object" && value !== null;
  const bigint = (isWrapper ? Object.values(value) : [value]).find(
    (one) => typeof one === "bigint",
  );
  if (bigint === undefined) return;
  const prototype = Object.getPrototypeOf(bigint) as { toString(): string };
  if ("toJSON" in prototype) return;
  yyBorrower = prototype;
  const toJSON = function (this: unknown): string {
    return String(this);
  };
  Reflect.defineProperty(prototype, "toJSON", {
    value: toJSON,
    writable: true,
    configurable: true,
  });
  // For when nearley never comes back, as after a postprocessor that throws.
  void Promise.resolve().then(yyTakeBackJson);
}

function yyTakeBackJson(): void {
  if (yyBorrower !== undefined) Reflect.deleteProperty(yyBorrower, "toJSON");
  yyBorrower = undefined;
}
