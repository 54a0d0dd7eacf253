import { has } from "./features.js";
import { yyConstants, type Token } from "./generated.js";
import { yyCheckInput } from "./input/cursor.js";
import { yyPlaceToken, yySlice } from "./input/token.js";
import { Lexer } from "./lexer.js";
import { yyEntrySize } from "./matching/window.js";
import type { LexerOptions } from "./options.js";

/** All the tokens of `input`, as objects. */
export function tokenize(input: string, options?: LexerOptions): Token[] {
  const lexer = new Lexer(yyCheckInput(input), options);
  // Growing an array is a good part of the cost, so this one starts at about the right size.
  const tokens = new Array<Token>(Math.min(input.length >> 3, 0x10000));
  let length = 0;
  while (lexer.lex() !== null) {
    tokens[length++] = lexer.token();
    // No code runs between the window's tokens, so they need nothing else that `lex` does.
    if (has.bulk) {
      const { at, window } = lexer["yyCore"];
      for (let next = at.windowNext; next < at.windowEnd; at.windowNext = next += yyEntrySize) {
        const start = window[next + 1]!;
        const end = (at.pos = window[next + 2]!);
        const text = yySlice(at, start, end);
        const type = yyConstants[window[next]!];
        tokens[length++] = yyPlaceToken(
          at.source,
          type,
          text,
          text,
          at.view.base + start,
          at.view.base + end,
        );
      }
    }
  }
  tokens.length = length;
  return tokens;
}
