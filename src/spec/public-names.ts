// The names that the module of a spec exports.

import { textOf } from "../source/source-file.js";
import type { Adapter, Spec } from "./spec.js";

export interface PublicNames {
  /** Each exported name with the declaration that it stands for. */
  readonly values: ReadonlyMap<string, string>;
  readonly types: readonly string[];
  /** Values that are exported only if the spec's code does not export the name itself. */
  readonly yielding: readonly string[];
}

const ADAPTER_NAMES: Record<Adapter, { values?: string[]; types?: string[]; yielding?: string[] }> =
  {
    nearley: { values: ["nearleyLexer"], types: ["NearleyLexer", "NearleyToken"] },
    jison: { values: ["jisonLexer"], types: ["JisonLexer"] },
    chevrotain: { values: ["chevrotainTokens"], types: ["ChevrotainToken"] },
    codemirror: { yielding: ["codemirrorExtension"] },
    monaco: { yielding: ["monacoLanguage"] },
  };

export function publicNames({ options, highlights }: Spec): PublicNames {
  const values = ["Lexer", "LexError", "tokenize", "scanAll"];
  const types = ["TokenType", "State", "Token", "LexerOptions", "Snapshot", "TokenTable"];
  const yielding: string[] = [];
  if (options.stream) {
    values.push("StreamLexer", "tokenizeStream");
    types.push("StreamOptions");
  }
  if (options.document) {
    yielding.push("TokenDocument");
    if (highlights.length > 0) yielding.push("semanticTokens", "semanticTokensLegend");
  }
  for (const adapter of new Set(options.adapters)) {
    const names = ADAPTER_NAMES[adapter];
    values.push(...(names.values ?? []));
    types.push(...(names.types ?? []));
    yielding.push(...(names.yielding ?? []));
  }
  const named = new Map(values.map((name) => [name, name]));
  const className = options.className && textOf(options.className);
  if (className && !named.has(className) && !types.includes(className))
    named.set(className, "Lexer");
  return { values: named, types, yielding: yielding.filter((name) => name !== className) };
}
