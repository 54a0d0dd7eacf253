import { yyExcerpt } from "../input/view.js";
import { Lexer } from "../lexer.js";
import type { LexerOptions } from "../options.js";

export interface JisonLexer {
  /** The token's value: `yylval` where the action set it, else its text. */
  yytext: unknown;
  match: string;
  yyleng: number;
  /** The line at the token's end, from 0. */
  yylineno: number;
  /** Lines from 1, columns from 0. */
  yylloc: { first_line: number; first_column: number; last_line: number; last_column: number };
  options: object;
  setInput(input: string): void;
  lex(): string | number;
  showPosition(): string;
}

/** For `parser.lexer` in a jison parser. */
export function jisonLexer(options?: LexerOptions): JisonLexer {
  // jison derives an object from this one for each parse, and each gets a scanner of its own.
  const scanners = new WeakMap<JisonLexer, Lexer>();
  const scannerOf = (adapter: JisonLexer): Lexer => {
    const scanner = scanners.get(adapter);
    if (scanner === undefined) throw new Error("call setInput first");
    return scanner;
  };
  const describe = (scanner: Lexer): Partial<JisonLexer> => ({
    yytext: scanner.value,
    match: scanner.text,
    yyleng: scanner.text.length,
    yylineno: scanner.endLine - 1,
    yylloc: {
      first_line: scanner.line,
      first_column: scanner.column - 1,
      last_line: scanner.endLine,
      last_column: scanner.endColumn - 1,
    },
  });
  return {
    yytext: "",
    match: "",
    yyleng: 0,
    yylineno: 0,
    yylloc: { first_line: 1, first_column: 0, last_line: 1, last_column: 0 },
    options: {},
    setInput(input) {
      scanners.set(this, new Lexer(input, options));
      Object.assign(this, describe(scannerOf(this)));
    },
    lex() {
      const scanner = scannerOf(this);
      const type: unknown = scanner.lex();
      Object.assign(this, describe(scanner));
      // 1 is jison's own number for the end of input.
      return type === null ? 1 : String(type);
    },
    showPosition() {
      const scanner = scannerOf(this);
      return yyExcerpt(scanner["yyCore"].at.source.view, scanner.start, scanner.column).slice(1);
    },
  };
}
