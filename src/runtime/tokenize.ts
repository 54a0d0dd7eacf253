import { has } from "./features.js";
import { yyConstants, type Token } from "./generated.js";
import { yyCheckInput } from "./input/cursor.js";
import { yyPlaceToken } from "./input/token.js";
import { Lexer } from "./lexer.js";
import { yyEntrySize, yyTakeWindow } from "./matching/window.js";
import type { LexerOptions } from "./options.js";

/** All the tokens of `input`, as objects. */
export function tokenize(input: string, options?: LexerOptions): Token[] {
  const lexer = new Lexer(yyCheckInput(input), options);
  // Growing an array is a good part of the cost, so this one starts at about the right size.
  const tokens = new Array<Token>(Math.min(input.length >> 3, 0x10000));
  let length = 0;
  while (lexer.lex() !== null) {
    tokens[length++] = lexer.token();
    if (has.bulk) {
      const { source } = lexer["yyCore"].at;
      const { base } = source.view;
      const window = yyTakeWindow(lexer["yyCore"]);
      for (let index = 0; index < window.length; index += yyEntrySize) {
        const type = yyConstants[window[index]!];
        const from = window[index + 1]!;
        const to = window[index + 2]!;
        const text = to - from === 1 ? input[from]! : input.slice(from, to);
        tokens[length++] = yyPlaceToken(source, type, text, text, base + from, base + to);
      }
    }
  }
  tokens.length = length;
  return tokens;
}
