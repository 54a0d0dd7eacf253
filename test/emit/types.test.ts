import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.js";
import { generate, scannerOf } from "../support/scanner.js";
import { scannersAcrossFeatures, typeErrors } from "../support/typecheck.js";

test("scanners pass the strictest tsc and ESLint, whatever their features", async () => {
  const files = await scannersAcrossFeatures(Number(process.env.TSLEX_RANDOM_SPECS ?? 30));
  expect(typeErrors(files)).toEqual([]);
  // A scanner turns a user's rules off, but must not need that to pass ours.
  const eslint = new ESLint({ cwd: ROOT, allowInlineConfig: false });
  for (const [name, code] of Object.entries(files)) {
    expect(code).not.toMatch(/@ts-nocheck|\beval\b|^import /m);
    const [{ messages }] = await eslint.lintText(code, { filePath: name });
    expect(
      messages.map(({ line, message }) => `${message}: ${code.split("\n")[line - 1]}`),
    ).toEqual([]);
  }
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

test("a scanner passes isolatedDeclarations", async () => {
  const spec = `%option stream adapter=nearley,jison,chevrotain push-input
%token A<number>
%%
a+b  { yylval = yylineno; yymore(); unput(input()); return A; }
c    REJECT;`;
  const files = { "a.ts": await generate(spec), "b.ts": await generate("%%\na  return 1;") };
  expect(typeErrors(files, undefined, { isolatedDeclarations: true })).toEqual([]);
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
