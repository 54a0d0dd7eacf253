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

/**
 * For `parser.input` in a Chevrotain parser. Types are matched by their keys, or else their names.
 * Tokens of a type that has a `group` are left out: they are in `groups`, unless they are skipped.
 */
export function chevrotainTokens<
  yyType extends { name: string; tokenTypeIdx?: number; GROUP?: string },
>(
  input: string,
  tokenTypes: readonly yyType[] | Readonly<Record<string, yyType>>,
  options?: LexerOptions,
): ChevrotainToken<yyType>[] & { readonly groups: Record<string, ChevrotainToken<yyType>[]> } {
  const byName = new Map<string, yyType>();
  const entries = Object.entries<yyType>(tokenTypes);
  for (const [, tokenType] of entries) byName.set(tokenType.name, tokenType);
  if (!Array.isArray(tokenTypes))
    for (const [key, tokenType] of entries) byName.set(key, tokenType);
  const groups = new Map<string, ChevrotainToken<yyType>[]>();
  for (const [, { GROUP: group }] of entries) {
    // Chevrotain's `Lexer.SKIPPED` is a sentence that starts so.
    if (group !== undefined && !group.startsWith("This marks a skipped")) groups.set(group, []);
  }

  const lexer: Lexer = new Lexer(yyCheckInput(input), options);
  const tokens: ChevrotainToken<yyType>[] = [];
  for (let type: unknown = lexer.lex(); type !== null; type = lexer.lex()) {
    const tokenType = byName.get(String(type));
    if (tokenType?.tokenTypeIdx === undefined) {
      lexer.fail(`none of the given Chevrotain token types is named ${String(type)}`);
    }
    const list = tokenType.GROUP === undefined ? tokens : groups.get(tokenType.GROUP);
    if (list === undefined) continue;
    const { text, start, end, line, column } = lexer;
    const last = end > start ? lexer.locate(end - 1) : { line, column: column - 1 };
    list.push({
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
  const grouped = Object.assign(tokens, { groups: Object.fromEntries(groups) });
  return Object.defineProperty(grouped, "groups", { enumerable: false });
}
