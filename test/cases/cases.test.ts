// Runs the .cases files beside this one. Their format:
//
//   ### name            "(not flex)" marks a case that flex 2.6.4 refuses or scans otherwise;
//   …spec lines…        a name that ends in .flex or .lex is the spec's file name
//   >>> "input"         a JSON string, and under it the tokens, with or without values and positions
//   A"text" B"text"="value"@2:1 !LexError@2:3
//   >>> error 3         the spec is refused with an error on line 3; likewise `warning`

import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { readCases } from "../support/cases.js";
import { BACKENDS, listTokens, scannerOf, streamed } from "../support/scanner.js";

describe.each(readCases())("$file: $name", ({ spec, filename, runs, diagnostics }) => {
  test.for(diagnostics)("has its $severity on line $line", async ({ severity, line }) => {
    const result = await compile(spec, { filename, format: false });
    expect(result.diagnostics).toContainEqual(expect.objectContaining({ severity, line }));
    expect(result.code === undefined).toBe(severity === "error");
  });

  test.for(runs.length > 0 ? BACKENDS : [])("gives its tokens: %s", async (backend) => {
    const plain = await scannerOf(spec, { filename, backend });
    const streaming = await scannerOf(spec, { filename, backend, stream: true });
    for (const { input, tokens, values } of runs) {
      const actual = listTokens(new plain.Lexer(input));
      const asExpected = actual.map((token, index) =>
        /@\d+:\d+$/.test(tokens[index] ?? "") ? token : token.replace(/@\d+:\d+$/, ""),
      );
      expect(asExpected, input).toEqual(tokens);
      for (const { index, value } of values)
        expect(plain.tokenize(input)[index].value, input).toBe(value);
      expect(listTokens(streamed(streaming, input.split(""))), input).toEqual(actual);
    }
  });
});
