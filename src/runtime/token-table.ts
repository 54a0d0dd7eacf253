import { has } from "./features.js";
import { yyConstants, yyKindArray, type Token, type TokenType } from "./generated.js";
import { yyCheckInput, type yyCursor } from "./input/cursor.js";
import type { yySource } from "./input/source.js";
import { yyEndOf, yyPlaceToken, yyStartOf } from "./input/token.js";
import { Lexer } from "./lexer.js";
import { yyTakeMatch } from "./matching/window.js";
import type { LexerOptions } from "./options.js";

/** All the tokens of `input`, in typed arrays: the way to keep those of a large file. */
export function scanAll(input: string, options?: LexerOptions): TokenTable {
  const lexer = new Lexer(yyCheckInput(input), options);
  const table = new TokenTable(lexer["yyCore"].at.source);
  while (lexer.lex() !== null) table["yyAdd"](lexer);
  table["yyResize"](table.length);
  return table;
}

/** Tokens as columns, with no object for each. */
export class TokenTable {
  length = 0;
  starts: Uint32Array = new Uint32Array(0);
  ends: Uint32Array = this.starts;
  private yyKinds = new yyKindArray(0);
  private readonly yyInput: yySource;
  /** By kind. The kind of a type that is in `yyConstants` is its rule. */
  private readonly yyTypes: unknown[] = has.constants ? [...yyConstants] : [];
  private readonly yyKindOfType = new Map<unknown, number>();
  private readonly yyGivenValues: unknown[] = [];
  /** The tokens whose text is not a slice of the input. */
  private readonly yyOthers: (Token | undefined)[] = [];

  constructor(source: yySource) {
    this.yyInput = source;
  }

  typeAt(index: number): TokenType {
    const kind = this.yyKinds[index];
    if (kind === undefined) throw new RangeError(`there is no token ${index}`);
    const type: unknown =
      has.code || has.indent ? this.yyTypes[kind] : has.constants ? yyConstants[kind] : kind;
    return type as TokenType;
  }

  at(index: number): Token {
    const type = this.typeAt(index);
    if (has.code || has.pushInput) {
      const other = this.yyOthers[index];
      if (other !== undefined) return other;
    }
    const source = this.yyInput;
    const { base } = source.view;
    const start = this.starts[index]!;
    const end = this.ends[index]!;
    const text = source.view.text.slice(start - base, end - base);
    const value = has.value && index in this.yyGivenValues ? this.yyGivenValues[index] : text;
    return yyPlaceToken(source, type, text, value, start, end);
  }

  protected yyAdd(lexer: Lexer): void {
    const scan = lexer["yyCore"];
    const { at } = scan;
    let { length } = this;
    const more = has.bulk ? 2 + at.windowEnd : 1;
    if (length + more > this.starts.length) {
      // Room for all the input at the density so far. Memory that is never written is free.
      const growth = Math.min(at.view.text.length / (at.end + 1), length < 4096 ? 4 : 4096);
      this.yyResize(more + Math.ceil(length * Math.max(1.5, 1.25 * growth)));
    }
    if (has.value && at.valueState > 1) this.yyGivenValues[length] = at.givenValue;
    if (has.code || has.pushInput) {
      const isOwn = at.view === this.yyInput.view && !(has.held && at.start < at.floor);
      if (!isOwn) this.yyOthers[length] = lexer.token();
    }
    const { starts, ends, yyKinds: kinds } = this;
    kinds[length] = has.code || has.indent ? this.yyKindOf(at) : at.rule;
    starts[length] = lexer.start;
    ends[length++] = lexer.end;
    if (has.bulk) {
      while ((kinds[length] = yyTakeMatch(scan)) !== 0) {
        starts[length] = yyStartOf(at);
        ends[length++] = yyEndOf(at);
      }
    }
    this.length = length;
  }

  protected yyKindOf(at: yyCursor): number {
    if (has.constants && yyConstants[at.rule] !== undefined) return at.rule;
    const { type } = at;
    let kind = this.yyKindOfType.get(type);
    if (kind === undefined) this.yyKindOfType.set(type, (kind = this.yyTypes.push(type) - 1));
    return kind;
  }

  protected yyResize(size: number): void {
    const { length } = this;
    // A little room to spare is not worth a copy, while a token takes at most 15 bytes.
    const most = length * (has.code ? 15 / (8 + this.yyKinds.BYTES_PER_ELEMENT) : 1.5);
    const fits = size === length && this.starts.length <= most;
    const starts = (this.starts = this.starts.subarray(0, length));
    const ends = (this.ends = this.ends.subarray(0, length));
    const kinds = (this.yyKinds = this.yyKinds.subarray(0, length));
    if (fits) return;
    (this.starts = new Uint32Array(size)).set(starts);
    (this.ends = new Uint32Array(size)).set(ends);
    (this.yyKinds = new yyKindArray(size)).set(kinds);
  }
}
