import { has } from "./features.js";
import type { Token } from "./generated.js";
import { yyCheckInput } from "./input/cursor.js";
import { yyMakeToken } from "./input/token.js";
import { Lexer } from "./lexer.js";
import { yyTakeMatch } from "./matching/window.js";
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
      const scan = lexer["yyCore"];
      while ((scan.at.rule = yyTakeMatch(scan)) !== 0) tokens[length++] = yyMakeToken(scan.at);
    }
  }
  tokens.length = length;
  return tokens;
}
