// The names that the module of a spec exports.

import { textOf } from "../source/source-file.js";
import type { Spec } from "./spec.js";

export interface PublicNames {
  /** Each exported name with the declaration that it stands for. */
  readonly values: ReadonlyMap<string, string>;
  readonly types: readonly string[];
}

export function publicNames({ options }: Spec): PublicNames {
  const values = ["Lexer", "LexError", "tokenize", "scanAll"];
  const types = ["TokenType", "State", "Token", "LexerOptions", "Snapshot", "TokenTable"];
  if (options.stream) {
    values.push("StreamLexer", "tokenizeStream");
    types.push("StreamOptions");
  }
  for (const adapter of new Set(options.adapters)) {
    const name = adapter[0].toUpperCase() + adapter.slice(1);
    values.push(adapter === "chevrotain" ? "chevrotainTokens" : `${adapter}Lexer`);
    if (adapter !== "chevrotain") types.push(`${name}Lexer`);
    if (adapter !== "jison") types.push(`${name}Token`);
  }
  const named = new Map(values.map((name) => [name, name]));
  const className = options.className && textOf(options.className);
  if (className && !named.has(className) && !types.includes(className))
    named.set(className, "Lexer");
  return { values: named, types };
}
