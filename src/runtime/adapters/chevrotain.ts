import type { Token } from "../generated.js";
import { yyCheckInput } from "../input/cursor.js";
import { Lexer } from "../lexer.js";
import type { LexerOptions } from "../options.js";

export interface ChevrotainToken<yyType> {
  image: string;
  /** Every end is inclusive. */
  startOffset: number;
  endOffset: number;
  startLine: number;
  endLine: number;
  startColumn: number;
  endColumn: number;
  tokenType: yyType;
  tokenTypeIdx: number;
  /** `yylval` where the action set it, else the text. */
  payload: Token["value"];
}

/** For `parser.input` in a Chevrotain parser. Types are matched by their keys, or else their names. */
export function chevrotainTokens<yyType extends { name: string; tokenTypeIdx?: number }>(
  input: string,
  tokenTypes: readonly yyType[] | Readonly<Record<string, yyType>>,
  options?: LexerOptions,
): ChevrotainToken<yyType>[] {
  const byName = new Map<string, yyType>();
  const entries = Object.entries<yyType>(tokenTypes);
  for (const [, tokenType] of entries) byName.set(tokenType.name, tokenType);
  if (!Array.isArray(tokenTypes))
    for (const [key, tokenType] of entries) byName.set(key, tokenType);

  const lexer: Lexer = new Lexer(yyCheckInput(input), options);
  const tokens: ChevrotainToken<yyType>[] = [];
  for (let type: unknown = lexer.lex(); type !== null; type = lexer.lex()) {
    const tokenType = byName.get(String(type));
    if (tokenType?.tokenTypeIdx === undefined) {
      lexer.fail(`none of the given Chevrotain token types is named ${String(type)}`);
    }
    const { text, start, end, line, column } = lexer;
    const last = end > start ? lexer.locate(end - 1) : { line, column: column - 1 };
    tokens.push({
      image: text,
      startOffset: start,
      endOffset: end - 1,
      startLine: line,
      endLine: last.line,
      startColumn: column,
      endColumn: last.column,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx,
      payload: lexer.value as Token["value"],
    });
  }
  return tokens;
}
