import { yyFail } from "../errors.js";
import { has } from "../features.js";
import type { Token, TokenType, yyAnyValue, yyValueOf } from "../generated.js";
import { yyTypeOf, type yyCursor } from "../input/cursor.js";
import { yyEndOf, yyMakeToken, yyPlaceOf, yyStartOf, yyTextOf } from "../input/token.js";
import { yyPeek } from "../tokens/taking.js";
import { yyLexing } from "./lexing.js";

export abstract class yyTaking extends yyLexing {
  /** The next token as an object, or undefined at the end. */
  nextToken(): Token | undefined {
    return this.lex() === null ? undefined : this.token();
  }

  [Symbol.iterator](): IterableIterator<Token> {
    return new yyTokenIterator(this);
  }

  /** The `n`-th token to come. Its actions run now, once, and the current token stays as it is. */
  peek(n = 1): Token | undefined {
    if (!(Number.isInteger(n) && n > 0)) throw new RangeError("peek counts tokens from 1");
    return yyPeek(this.yyCore, this, n);
  }

  /** The current token as an object. */
  token(): Token {
    return yyMakeToken(this.yyCore.at);
  }

  /** The current token's text. */
  get text(): string {
    return yyTextOf(this.yyCore.at);
  }

  /** `yylval` where the action set it, else the text. */
  get value(): yyAnyValue {
    if (has.value && this.yyCore.at.valueState > 1) return this.yyCore.at.givenValue as yyAnyValue;
    return this.text;
  }

  /** @if value */
  set value(value: yyAnyValue) {
    this.yyCore.at.givenValue = value;
    this.yyCore.at.valueState = 3;
  }

  /** The current token's value, with the type that it has for `type`. Any other token is an error. */
  valueAs<yyType extends TokenType>(type: yyType): yyValueOf<yyType> {
    const found: unknown = yyTypeOf(this.yyCore.at);
    if (found !== type) this.fail(`expected ${String(type)}, not ${String(found ?? "the end")}`);
    return this.value as yyValueOf<yyType>;
  }

  get start(): number {
    return yyStartOf(has.pushInput && has.more ? yyPlaceOf(this.yyCore.at) : this.yyCore.at);
  }

  get end(): number {
    return yyEndOf(has.pushInput && has.more ? yyPlaceOf(this.yyCore.at) : this.yyCore.at);
  }

  get line(): number {
    return this.locate(this.start).line;
  }

  get column(): number {
    return this.locate(this.start).column;
  }

  get endLine(): number {
    return this.locate(this.end).line;
  }

  get endColumn(): number {
    return this.locate(this.end).column;
  }

  /** The line and column, from 1, of any offset in the input. */
  locate(offset: number): { line: number; column: number } {
    return yyLocate(has.pushInput && has.more ? yyPlaceOf(this.yyCore.at) : this.yyCore.at, offset);
  }

  /** Throws a LexError at the token `at`, or at the current one. */
  fail(message: string, at?: Token): never {
    yyFail(this.yyCore, message, at);
  }
}

export function yyLocate({ source }: yyCursor, offset: number): { line: number; column: number } {
  const { base, text } = source.view;
  const column = source.seek(Math.max(source.starts[0]!, Math.min(offset, base + text.length)));
  return { line: source.line, column };
}

class yyTokenIterator implements IterableIterator<Token> {
  readonly lexer: { nextToken(): Token | undefined };

  constructor(lexer: yyTokenIterator["lexer"]) {
    this.lexer = lexer;
  }

  next(): IteratorResult<Token> {
    // One object literal for both outcomes lets the engine do without it.
    const value = this.lexer.nextToken();
    return { done: value === undefined, value } as IteratorResult<Token>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
