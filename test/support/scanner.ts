import { transformSync } from "esbuild";
import { compile } from "../../src/index.js";

export const BACKENDS = ["table", "direct", "simd"] as const;

/** Compiles a spec that must be sound, unformatted unless asked. */
export async function generate(spec: string, options = {}) {
  const { code, diagnostics } = await compile(spec, {
    format: false,
    sourceMap: false,
    ...options,
  });
  if (code === undefined) throw new Error(`${spec}\n${JSON.stringify(diagnostics, undefined, 2)}`);
  return code;
}

/** The exports of a spec's scanner. The spec may not import anything. */
export async function scannerOf(spec: string, options = {}) {
  return evaluate(eager(await generate(spec, options)));
}

/**
 * Makes a simd scanner use its routine on the shortest input, and never rest it, so that every test
 * reaches it. Other scanners stay as they are.
 */
export function eager(code: string): string {
  if (!code.includes("yyLanes")) return code;
  for (const [written, replacement] of [
    ["const yyLeastToScanAhead = 64;", "const yyLeastToScanAhead = 1;"],
    ["const yyLeastForLanes = 4096;", "const yyLeastForLanes = 1;"],
    ["if (yyLanes.credit < 0)", "if (false)"],
  ]) {
    if (!code.includes(written)) throw new Error(`the scanner has no \`${written}\``);
    code = code.replace(written, replacement);
  }
  return code;
}

export function evaluate(typescript: string) {
  const { code } = transformSync(typescript, {
    loader: "ts",
    format: "cjs",
    target: "es2022",
  });
  const module = { exports: {} };
  new Function("module", `"use strict";${code}`)(module);
  return module.exports;
}

export async function diagnosticsOf(spec: string, options = {}) {
  return (await compile(spec, { format: false, sourceMap: false, ...options })).diagnostics;
}

/** Tokens as `TYPE"text"@line:column`; a LexError ends the list as `!LexError@line:column`. */
export function listTokens(tokens: Iterable<{ type; text; line; column }>): string[] {
  const list = [];
  try {
    for (const { type, text, line, column } of tokens)
      list.push(`${type}${JSON.stringify(text)}@${line}:${column}`);
  } catch (error) {
    if (error.name !== "LexError") throw error;
    list.push(`!LexError@${error.line}:${error.column}`);
  }
  return list;
}

/** Feeds `chunks` to a StreamLexer, and yields the tokens as they come. */
export function* streamed(scanner, chunks: Iterable<string | Uint8Array>, options = {}) {
  const lexer = new scanner.StreamLexer(options);
  for (const chunk of chunks) yield* lexer.write(chunk);
  yield* lexer.end();
}
