import { ESLint } from "eslint";
import { expect, test, vi } from "vitest";
import { ROOT } from "../support/command.js";
import { FULL_SPECS, scannersAcrossFeatures } from "../support/features.js";
import { range } from "../support/random.js";
import { evaluate, generate, scannerOf } from "../support/scanner.js";
import { typeErrors } from "../support/typecheck.js";

const SLOW = { timeout: 600_000 };

test("scanners pass the strictest tsc and ESLint, whatever their features", SLOW, async () => {
  const files = await scannersAcrossFeatures(Number(process.env.TSLEX_RANDOM_SPECS ?? 30));
  expect(typeErrors(files, undefined, { isolatedDeclarations: true })).toEqual([]);
  // A scanner turns a user's rules off, but must not need that to pass ours.
  const eslint = new ESLint({ cwd: ROOT, allowInlineConfig: false });
  const complaints = new Set();
  for (const [name, code] of Object.entries(files)) {
    expect(code).not.toMatch(/@ts-nocheck|\beval\b|^import /m);
    // Babel 7 refuses such fields.
    expect(code).not.toMatch(/^ +(?:\w+ )?declare /m);
    const [{ messages }] = await eslint.lintText(code, { filePath: name });
    const lines = code.split("\n");
    for (const { line, message } of messages) complaints.add(`${message}: ${lines[line - 1]}`);
  }
  expect([...complaints]).toEqual([]);
});

test("the types say what the spec does", async () => {
  const files = {
    "declared.ts": await generate(
      `%token NUMBER<number> LIST<Array<Array<string>>> NAME "+"
%x STRING
%%
[0-9]+  { yylval = Number(yytext); return NUMBER; }
"["     { yylval = [[yytext]]; return LIST; }
[a-z]+  return NAME;
<*>"+"  return "+";`,
    ),
    "inferred.ts": await generate(
      '%%\na  return yyleng ? "A" : 0;\nb  { if (this.lex()) return -1; return null; }',
    ),
    "open.ts": await generate("%%\na  { yylval = 1; return yytext; }"),
    "own.ts": await generate(
      "%{\nexport const Kind = { A: 1, B: 2 } as const;\n%}\n%type 1 | 2\n%%\na  return Kind.A;",
    ),
    "use.ts": `
      import * as declared from "./declared.js";
      import type * as inferred from "./inferred.js";
      import type * as open from "./open.js";
      import type * as own from "./own.js";
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      export const checks: true[] = [
        true as Same<declared.TokenType, "NUMBER" | "LIST" | "NAME" | "+">,
        true as Same<declared.State, "INITIAL" | "STRING">,
        true as Same<Extract<declared.Token, { type: "NAME" }>["value"], string>,
        true as Same<inferred.TokenType, "A" | 0 | -1>,
        true as Same<inferred.Token["value"], string>,
        true as Same<open.TokenType, string | number>,
        true as Same<open.Token["value"], unknown>,
        true as Same<own.Token["type"], 1 | 2>,
      ];
      for (const token of new declared.Lexer("")) {
        if (token.type === "NUMBER") token.value.toFixed();
        else if (token.type === "LIST") token.value.flat();
        else token.value.toUpperCase();
      }`,
  };
  expect(typeErrors(files)).toEqual([]);
});

test("mistakes in actions are type errors", async () => {
  const head = "%token NUMBER<number> STRING<string> NAME\n%%\n";
  const mistakes = {
    "constant.ts": 'a  return "OTHER";',
    "computed.ts": 'a  { if (yyleng) return "OTHER"; }',
    "value.ts": "a  { yylval = yytext; return NUMBER; }",
    "text.ts": "a  { yytext.toFixed(); }",
    "condition.ts": "a  { BEGIN(yytext); }",
  };
  const files = {};
  for (const [name, rule] of Object.entries(mistakes)) files[name] = await generate(head + rule);
  const faulty = typeErrors(files).map((error) => error.split("(")[0]);
  expect([...new Set(faulty)].sort()).toEqual(Object.keys(mistakes).sort());
});

test("the spec's names and the scanner's leave each other alone", async () => {
  const names =
    `Token State TokenType Lexer LexError tokenize scanAll Snapshot LexerOptions TokenTable
    StreamLexer Error Map Set Symbol Object Math Number String JSON Array Iterable Iterator Promise
    Generator Record Readonly Pick Int32Array Uint8Array Uint32Array RangeError TypeError Infinity
    TextDecoder yyTable yySearch yyToken yySource input window rule state text type pos`.split(
      /\s+/,
    );
  const spec = `%{
${names.map((name) => `class ${name} { own = "${name}"; }`).join("\n")}
%}
%option stream adapter="nearley,jison,chevrotain"
%members{
  seen = [new text().own, new input().own];
%}
%%
a+b  { yylval = [${names.map((name) => `new ${name}().own`)}, ...this.seen]; return "A"; }
c+/c  { unput("b"); REJECT; }
`;
  const use = `import { Lexer, LexError, type Token } from "./lexer.js";
    export const token: Token | undefined = new Lexer("").nextToken();
    export const line = (error: unknown): number => (error instanceof LexError ? error.line : 0);`;
  expect(typeErrors({ "lexer.ts": await generate(spec), "use.ts": use })).toEqual([]);
  const { tokenize, LexError } = await scannerOf(spec);
  expect(tokenize("ab")[0].value).toEqual([...names, "text", "input"]);
  expect(() => tokenize("a".repeat(100))).toThrow(LexError);
});

test.for(FULL_SPECS.map((spec, index) => [index, spec]))(
  "the spec may declare every top-level name of full scanner %i",
  async ([, full]) => {
    const declared =
      /^(?:abstract |async )?(?:class|const|let|function\*?|interface|type) (yy\w+)/gm;
    const files = {};
    for (const backend of ["simd", "direct"]) {
      const code = await generate(full, { backend });
      const names = [...new Set(Array.from(code.matchAll(declared), ([, name]) => name))];
      expect(names.length).toBeGreaterThan(50);
      const own = names.map((name) => `export class ${name} { own = 1; }`).join("\n");
      const spec = `%{\n${own}\n%}\n${full}`;
      files[`${backend}.ts`] = await generate(spec, { backend });
      const scan = ({ tokenize }) =>
        tokenize("if 1.5px ars ^av <a> kll é".repeat(20), { echo: () => undefined });
      vi.spyOn(console, "error").mockImplementation(() => undefined);
      expect(scan(evaluate(files[`${backend}.ts`]))).toEqual(scan(evaluate(code)));
    }
    expect(typeErrors(files)).toEqual([]);
  },
);

test("thousands of token types are no trouble to the scanner or to its user", SLOW, async () => {
  const names = (count: number) => range(count).map((index) => `T${index}`);
  const declarations = {
    most: `N<number> ${names(989).join(" ")}`,
    plain: `N<number> ${names(5000).join(" ")}`,
    valued: `N<number> ${names(1010)
      .map((name) => `${name}<string>`)
      .join(" ")}`,
    distinct: `N<number> ${names(1010)
      .map((name) => `${name}<"${name}">`)
      .join(" ")}`,
  };
  const files = {};
  for (const [name, declared] of Object.entries(declarations)) {
    const options = { stream: true, adapters: ["nearley", "jison", "chevrotain"], warn: false };
    files[`${name}.ts`] = await generate(
      `%token ${declared}\n%%\na  { yylval = 1; return N; }`,
      options,
    );
    files[`use-${name}.ts`] = `import { Lexer, tokenize, type Token } from "./${name}.js";
      const [first, lexer] = [tokenize("")[0], new Lexer("")];
      export const token = (lexer.line > 1 ? first : null) ?? lexer.peek();
      export const size: Extract<Token, { type: "N" }>["value"] = 1;
      if (token?.type === "N") token.value.toFixed();
      else if (token?.type === "T988") token.value.toUpperCase();`;
  }
  expect(typeErrors(files)).toEqual([]);
});

test("tables of token names, saved conditions and a subclass of LexError need no annotations", async () => {
  const spec = `%token IF ELSE NAME
%x S
%{
const keywords = new Map([["if", IF], ["else", ELSE]]);
const short: Record<string, "IF"> = { i: IF };
export class Unexpected extends LexError {}
%}
%members{
  callers = [INITIAL];
%}
%%
[a-z]+  return keywords.get(yytext) ?? short[yytext] ?? NAME;
<*>" "  { let next = S; if (yyleng > 1) next = YY_START; this.callers.push(next); BEGIN(next); }`;
  expect(typeErrors({ "a.ts": await generate(spec) })).toEqual([]);
  const { Lexer, LexError, Unexpected } = await scannerOf(spec);
  expect(new Lexer("else").lex()).toBe("ELSE");
  expect(Unexpected.prototype).toBeInstanceOf(LexError);
});
