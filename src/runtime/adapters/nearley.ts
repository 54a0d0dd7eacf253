import { yyKnownTypes, type Token } from "../generated.js";
import { yyCursor } from "../input/cursor.js";
import { yySource } from "../input/source.js";
import { yyExcerpt, yyOffsetIn } from "../input/view.js";
import { Lexer } from "../lexer.js";
import type { LexerOptions, Snapshot } from "../options.js";
import { yyLocate } from "../scanner/token.js";

export type NearleyToken = Omit<Token, "type"> & { type: string; offset: number; col: number };

/** Where the last chunk left off. */
interface yyNearleyState {
  snapshot: Snapshot;
  offset: number;
  line: number;
  col: number;
  lastUnit: number;
}

export interface NearleyLexer {
  reset(chunk?: string, state?: object): void;
  next(): NearleyToken | undefined;
  save(): object;
  formatError(token: object | undefined, message?: string): string;
  has(type: string): boolean;
  /** Says that the next chunk is the last, so that `<<EOF>>` rules run after it. */
  end(): void;
}

/** For `@lexer` in a nearley grammar. No token spans two chunks; all else carries over. */
export function nearleyLexer(options?: LexerOptions): NearleyLexer {
  const lexer = new Lexer("", options);
  const scan = lexer["yyCore"];
  let nextIsLast = false;
  // nearley does not save after a chunk that gave no token, and hands back the state before it.
  let unsaved: { state: object | undefined } | undefined;
  let lastState: object | undefined;
  let gaveToken = false;

  const save = (): yyNearleyState => {
    const { at } = scan;
    const offset = yyOffsetIn(at.view, at.pos);
    const { line, column } = yyLocate(at, offset);
    const lastUnit = at.pos === at.floor ? at.unitBefore : at.view.text.charCodeAt(at.pos - 1);
    return { snapshot: lexer.save(), offset, line, col: column, lastUnit };
  };
  return {
    save,
    reset(chunk, given) {
      const goesOn = chunk !== undefined && unsaved !== undefined && unsaved.state === given;
      const state = goesOn ? save() : (given as yyNearleyState | undefined);
      const text = chunk ?? "";
      if (state === undefined || state.offset === (options?.origin?.offset ?? 0)) {
        lexer.reset(text, options);
      } else {
        const joinsReturn = state.lastUnit === 13 && text.startsWith("\n");
        const line = state.line - (joinsReturn ? 1 : 0);
        const origin = { offset: state.offset, line, column: state.col };
        lexer.restore(state.snapshot);
        const last = scan.at;
        scan.at = new yyCursor(new yySource(text, 0, { filename: options?.filename, origin }), 0);
        scan.at.unitBefore = state.lastUnit;
        scan.at.givenValue = last.givenValue;
        scan.at.valueState = last.valueState;
        scan.at.lineShift = last.lineShift;
      }
      scan.isInChunk = !nextIsLast;
      lastState = given;
      unsaved = undefined;
      nextIsLast = gaveToken = false;
    },
    next() {
      const token = lexer.nextToken();
      if (token === undefined) {
        if (!gaveToken && scan.isInChunk) unsaved = { state: lastState };
        return undefined;
      }
      gaveToken = true;
      const { type, start, column } = token as { type: unknown; start: number; column: number };
      return Object.assign({}, token, { offset: start, type: String(type), col: column });
    },
    formatError(token, message = "Syntax error") {
      const at = (token as NearleyToken | undefined) ?? save();
      const excerpt = yyExcerpt(scan.at.source.view, at.offset, at.col);
      return `${message} at line ${at.line} col ${at.col}:\n${excerpt}`;
    },
    has: (type) => yyKnownTypes?.includes(type) ?? true,
    end() {
      nextIsLast = true;
    },
  };
}
