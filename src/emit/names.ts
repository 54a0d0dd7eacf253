// The module is written with plain names such as `Token` and `Error`. Where the spec's code
// declares one of them for itself, the scanner's own gives way.

import { codeTokens, isTrivia } from "../spec/code/extent.js";
import type { Spec } from "../spec/spec.js";
import { textOf } from "../source/source-file.js";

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

/** Renames, in the filled templates, whatever the spec's code has taken for itself. */
export function yieldNames(skeleton: string, taken: ReadonlySet<string>): string {
  const candidates = [...taken].filter((name) => skeleton.includes(name));
  if (candidates.length === 0) return skeleton;
  const declared = new Set(
    Array.from(
      skeleton.matchAll(/^(?:abstract )?(?:class|const|function|interface|type) ([\w$]+)/gm),
      (found) => found[1],
    ),
  );
  const renames = new Map<string, string>();
  for (const name of candidates) {
    let free = name.startsWith("yy") ? name : `yy${name[0].toUpperCase()}${name.slice(1)}`;
    while (taken.has(free) || declared.has(free)) free += "_";
    if (declared.has(name)) renames.set(name, free);
    // Any other capitalised name in the templates is one of JavaScript's or TypeScript's own.
    else if (/^[A-Z]/.test(name)) renames.set(name, `globalThis.${name}`);
  }

  let result = "";
  let previous = "";
  for (const { type, value, start } of codeTokens(skeleton)) {
    const isExportedName =
      previous === "as" && skeleton.startsWith("export", skeleton.lastIndexOf("\n", start) + 1);
    const isKey = previous === "{" && skeleton[start + value.length] === ":";
    const isMember = previous === "." || previous === "?.";
    const keeps = type !== "IdentifierName" || isMember || isKey || isExportedName;
    result += keeps ? value : (renames.get(value) ?? value);
    if (!isTrivia(type)) previous = value;
  }
  return result;
}

/** The export lists. A type that the spec's code exports itself is left to it. */
export function exportsView(
  { values, types }: PublicNames,
  taken: ReadonlySet<string>,
  exported: ReadonlyMap<string, unknown>,
): { values: string; types: string } {
  const entry = (name: string, own: string): string =>
    name === own && !taken.has(own) ? name : `${own} as ${name}`;
  return {
    values: [...values].map(([name, own]) => entry(name, own)).join(", "),
    types: types
      .filter((name) => !exported.has(name))
      .map((name) => entry(name, name))
      .join(", "),
  };
}
