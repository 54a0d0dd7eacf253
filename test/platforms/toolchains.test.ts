// Scanners under the compilers, linters and test runners that users have.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import babel from "@babel/core";
import { ESLint } from "eslint";
import typescriptEslint from "typescript-eslint";
import { beforeAll, expect, test, vi } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { FULL_SPECS, scannersAcrossFeatures } from "../support/features.js";
import { evaluate, generate } from "../support/scanner.js";
import { typeErrors } from "../support/typecheck.js";

const MODULES = join(ROOT, "test/platforms/node_modules");
const COMPILERS = {
  "5.0": join(MODULES, "typescript-5.0"),
  "5.9": join(ROOT, "node_modules/typescript"),
  "6": join(MODULES, "typescript-6"),
  "7": join(MODULES, "typescript"),
};
const SLOW = { timeout: 600_000 };

/** Without the options that TypeScript 5.0 lacks, or that need `strictNullChecks`. */
const OLD = { erasableSyntaxOnly: undefined };
const LAX = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };

let scanners: Record<string, string>;
beforeAll(async () => void (scanners = await scannersAcrossFeatures(15)));

test.for([
  ["5.0", OLD],
  ["5.0", { ...OLD, ...LAX }],
  ["5.9", LAX],
  ["6", {}],
  ["7", { isolatedDeclarations: true }],
  ["7", LAX],
  ["7", { lib: ["esnext", "dom"], target: "esnext", useDefineForClassFields: false }],
])("TypeScript %s takes every scanner, with %j", SLOW, ([version, options]) => {
  expect(typeErrors(scanners, COMPILERS[version], options)).toEqual([]);
});

test.for(Object.keys(COMPILERS))("TypeScript %s lets a response be streamed", async (version) => {
  const files = {
    "lexer.ts": await generate('%%\n[a-z]+  return "WORD";', { stream: true }),
    "use.ts": `import { tokenizeStream } from "./lexer.js";
      export async function count(response: Response): Promise<void> {
        for await (const token of tokenizeStream(response.body!)) token.text.trim();
        tokenizeStream(response.body!.pipeThrough(new TextDecoderStream()));
      }`,
  };
  expect(typeErrors(files, COMPILERS[version], { ...OLD, lib: ["es2022", "dom"] })).toEqual([]);
});

test.for([
  ["by default", {}],
  ["with allowDeclareFields", { allowDeclareFields: true, onlyRemoveTypeImports: true }],
])("Babel 7's TypeScript preset, %s, leaves scanners as they are", SLOW, ([, options]) => {
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  const input = "if 12 1.5px ars <a> kll é #\n\t(x)\n".repeat(10);
  const scan = ({ tokenize }) => {
    const errors = [];
    const onError = ({ message, line, name }) => errors.push([message, line, name]);
    return [tokenize(input, { onError, echo: () => undefined }), errors];
  };
  for (const [filename, code] of Object.entries(scanners)) {
    const presets = [[join(MODULES, "@babel/preset-typescript"), options]];
    const { code: stripped } = babel.transformSync(code, { filename, presets, configFile: false });
    expect(scan(evaluate(stripped)), filename).toEqual(scan(evaluate(code)));
  }
});

test.for([
  ["this Node", { targets: { node: "current" } }],
  ["ES5", {}],
])("babel-jest runs a scanner that is compiled for %s", SLOW, async ([, options]) => {
  const spec =
    '%%\n[a-z]+  return "WORD";\n[0-9]+  { yylval = Number(yytext); return "N"; }\n" "  ;';
  const { node, path } = workspace({
    "package.json": "{}",
    "babel.config.json": JSON.stringify({
      presets: [["@babel/preset-env", options], "@babel/preset-typescript"],
    }),
    "lexer.ts": await generate(spec, { stream: true, backend: "simd" }),
    "lexer.test.ts": `import { Lexer, LexError, scanAll, tokenize, tokenizeStream } from "./lexer";
      test("scans", async () => {
        expect(tokenize("a 1").map(({ value }) => value)).toEqual(["a", 1]);
        expect([...new Lexer("a 1")]).toEqual(tokenize("a 1"));
        expect(scanAll("ab 12 ".repeat(20_000)).length).toBe(40_000);
        expect(() => tokenize("a?")).toThrow(LexError);
        expect(() => tokenize("a?")).toThrow(expect.objectContaining({ line: 1, column: 2 }));
        const chunks = (async function* () { yield "a"; yield Buffer.from("b 1"); })();
        const streamed = [];
        for await (const token of tokenizeStream(chunks)) streamed.push(token);
        expect(streamed).toEqual(tokenize("ab 1"));
      });`,
  });
  symlinkSync(MODULES, path("node_modules"));
  const { status, stderr } = node([join(MODULES, "jest/bin/jest.js"), "-i", "--no-cache"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Tests:.*1 passed/)]);
});

test.for(["strict", "recommendedTypeChecked", "strictTypeChecked", "stylisticTypeChecked"])(
  "typescript-eslint's %s reports nothing, not even an unused directive",
  SLOW,
  async (preset) => {
    const { folder } = workspace({
      "tsconfig.json": '{ "compilerOptions": { "strict": true, "target": "es2022", "types": [] } }',
      "least.ts": await generate("%%\na  ;"),
      "required.cts": await generate("%%\na  ;", { module: "commonjs" }),
      "full.ts": await generate(FULL_SPECS[0]),
      "control.ts": "export const one: Array<any> = [];",
    });
    const parserOptions = { project: true, tsconfigRootDir: folder };
    const eslint = new ESLint({
      cwd: folder,
      overrideConfigFile: true,
      overrideConfig: [...typescriptEslint.configs[preset], { languageOptions: { parserOptions } }],
    });
    const results = await eslint.lintFiles(".");
    expect(results).toHaveLength(4);
    const reported = results.filter(({ messages }) => messages.length > 0);
    expect(reported.map(({ filePath }) => filePath)).toEqual([join(folder, "control.ts")]);
  },
);
