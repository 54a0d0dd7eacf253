import { yyConditions, type State, type yyExtra } from "../generated.js";
import { yyExcerpt } from "../input/view.js";
import { LexError } from "../lex-error.js";
import { Lexer } from "../lexer.js";
import type { LexerOptions } from "../options.js";

/** What jison shares between the parser's actions, the lexer's and the caller. */
interface yyJisonShared {
  parser?: unknown;
  parseError?: unknown;
}

export interface JisonLexer {
  /** The token's value: `yylval` where the action set it, else its text. */
  yytext: unknown;
  match: string;
  yyleng: number;
  /** The line at the token's end, from 0. */
  yylineno: number;
  /** Lines from 1, columns from 0. It has the offsets too if `options.ranges` is set. */
  yylloc: {
    first_line: number;
    first_column: number;
    last_line: number;
    last_column: number;
    range?: [number, number];
  };
  options: { ranges?: boolean };
  yy: object;
  EOF: number;
  /** Actions see `yy` as `yyextra`, unless the option `extra` was given. */
  setInput(input: string, yy?: object): this;
  lex(): string | number;
  /** As in jison's own lexer, `begin` is `pushState`, and the first condition is never popped. */
  begin(state: State): void;
  pushState(state: State): void;
  popState(): State;
  topState(depth?: number): State;
  stateStackSize(): number;
  /** Up to 20 units before the token, and from its start. */
  pastInput(): string;
  upcomingInput(): string;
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
  const around = (adapter: JisonLexer): [before: string, from: string] => {
    const scanner = scannerOf(adapter);
    const { text, base } = scanner["yyCore"].at.source.view;
    return [text.slice(0, scanner.start - base), text.slice(scanner.start - base)];
  };
  return {
    yytext: "",
    match: "",
    yyleng: 0,
    yylineno: 0,
    yylloc: { first_line: 1, first_column: 0, last_line: 1, last_column: 0 },
    options: {},
    yy: {},
    EOF: 1,
    setInput(input, yy) {
      const shared = yy ?? this.yy;
      this.yy = shared;
      const extra = options?.extra === undefined ? (shared as yyExtra) : options.extra;
      const onError = options?.onError ?? yyJisonHandler(shared);
      const scanner = new Lexer(input, { ...options, extra, onError });
      scanners.set(this, scanner);
      yyDescribeToJison(scanner, this);
      return this;
    },
    lex() {
      const scanner = scannerOf(this);
      try {
        const type: unknown = scanner.lex();
        yyDescribeToJison(scanner, this);
        return type === null ? this.EOF : String(type);
      } catch (error) {
        if (error instanceof LexError) Object.assign(error, { hash: yyJisonHash(error) });
        throw error;
      }
    },
    begin(state) {
      this.pushState(state);
    },
    pushState(state) {
      scannerOf(this).pushState(state);
    },
    popState() {
      const scanner = scannerOf(this);
      const left = this.topState();
      if (this.stateStackSize() > 1) scanner.popState();
      return left;
    },
    topState(depth = 0) {
      const states = yyJisonStates(scannerOf(this));
      return states[Math.max(0, states.length - 1 - Math.abs(depth))]!;
    },
    stateStackSize() {
      return yyJisonStates(scannerOf(this)).length;
    },
    pastInput() {
      const [before] = around(this);
      return (before.length > 20 ? "..." : "") + before.slice(-20).replace(/\n/g, "");
    },
    upcomingInput() {
      const [, from] = around(this);
      return from.slice(0, 20).replace(/\n/g, "") + (this.match.length > 20 ? "..." : "");
    },
    showPosition() {
      const scanner = scannerOf(this);
      return yyExcerpt(scanner["yyCore"].at.source.view, scanner.start, scanner.column).slice(1);
    },
  };
}

function yyDescribeToJison(scanner: Lexer, adapter: JisonLexer): void {
  const { text, endLine } = scanner;
  adapter.yytext = scanner.value;
  adapter.match = text;
  adapter.yyleng = text.length;
  adapter.yylineno = endLine - 1;
  adapter.yylloc = {
    first_line: scanner.line,
    first_column: scanner.column - 1,
    last_line: endLine,
    last_column: scanner.endColumn - 1,
  };
  if (adapter.options.ranges === true) adapter.yylloc.range = [scanner.start, scanner.end];
}

/** The stack and then the current condition. A spec may have a `stateStack` of its own. */
function yyJisonStates(scanner: Lexer): State[] {
  const states = [scanner.state];
  for (let { stack } = scanner["yyCore"]; stack !== undefined; stack = stack.next) {
    states.push(yyConditions[stack.condition]!);
  }
  return states.reverse();
}

/** Hands errors to `yy.parseError`, if there is one. Where that returns, the scan goes on. */
function yyJisonHandler(shared: yyJisonShared): LexerOptions["onError"] {
  const { parseError } = shared;
  if (typeof parseError !== "function") return undefined;
  return (error) => {
    Reflect.apply(parseError, shared.parser, [error.message, yyJisonHash(error)]);
  };
}

function yyJisonHash({ line }: LexError): object {
  return { text: "", token: null, line: line - 1 };
}
