// The code of JLex and JFlex specs: their action API, their blocks, and the names and types they add.

import { describe, expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { BACKENDS, diagnosticsOf, generate, listTokens, scannerOf } from "../support/scanner.js";
import { typeErrors } from "../support/typecheck.js";

const typesOf = (tokens: Iterable<{ type }>) => Array.from(tokens, ({ type }) => type);

const API = `export const log: string[] = [];
%%
%class Scanner
%function next
%xstate REST
%{
  depth = 0;
  private where(): string { return [yyline, yycolumn, yychar].join(); }
%}
%init{
  this.depth = 10;
%init}
%eof{
  log.push("end at depth " + this.depth);
%eof}
%eofval{
  return "EOF " + yyatEOF();
%eofval}
%%
"("        { return "depth " + ++this.depth; }
w          { return this.where(); }
l          { yyline = 100; yycolumn = 50; yychar = 1000; }
p [a-z]+   { yypushback(yylength() - 2); return yytext() + yycharat(1); }
s          { yybegin(REST); return yystate(); }
<REST> s   { yybegin(YYINITIAL); return String(yystate() === REST); }
c          { yyclose(); return "CLOSED"; }
e          { return YYEOF; }
r          { return yylex(); }
\\s         { }
`;

describe.each(BACKENDS)("%s", (backend) => {
  test.for([
    ["(( w", ["depth 11", "depth 12", "0,3,3", "EOF true"]],
    ["\r\n\r \fw", ["3,0,5", "EOF true"]],
    ["l w\nw", ["100,52,1002", "101,0,1004", "EOF true"]],
    ["pqw", ["pqq", "0,2,2", "EOF true"]],
    ["ss", ["REST", "false", "EOF true"]],
    ["cw", ["CLOSED"]],
    ["ew", []],
    ["rr(r", ["depth 11", "EOF true"]],
  ])("the action API on %j", async ([input, expected]) => {
    const { Scanner, StreamLexer } = await scannerOf(API, { backend, stream: true });
    expect(typesOf(new Scanner(input))).toEqual(expected);
    const stream = new StreamLexer();
    const streamed = [...input].flatMap((char) => typesOf(stream.write(char)));
    expect([...streamed, ...typesOf(stream.end())]).toEqual(expected);
  });

  test("%init{ runs at each start, and %eof{ once at each end", async () => {
    const { Scanner, Lexer, log } = await scannerOf(API, { backend });
    const lexer = new Scanner("(");
    expect(lexer).toBeInstanceOf(Lexer);
    expect([lexer.next(), lexer.yylex(), lexer.lex()]).toEqual(["depth 11", "EOF true", null]);
    expect(typesOf(lexer.reset("(("))).toEqual(["depth 11", "depth 12", "EOF true"]);
    expect(log).toEqual(["end at depth 11", "end at depth 12"]);
  });
});

test.for([
  ["%cup", "next_token"],
  ["%cup2", "readNextTerminal"],
  ["%cup\n%function scan", "scan"],
])("%j adds the method %s", async ([directives, method]) => {
  const { Lexer } = await scannerOf(`%%\n${directives}\n%%\na { return "A"; }`);
  expect(new Lexer("a")[method]()).toBe("A");
});

test.for(["tokenize", "LexError", "Token"])(
  "%%class %s leaves the export as it is",
  async (name) => {
    const spec = `%%\n%class ${name}\n%%\na { return "A"; }`;
    expect(await diagnosticsOf(spec)).toMatchObject([{ code: "ignored-directive", line: 2 }]);
    expect(await generate(spec)).not.toContain(`Lexer as ${name}`);
  },
);

test.for(["yyreset(null)", "yypopStream()", "zzMarkedPos++"])("%s is refused", async (code) => {
  expect(await diagnosticsOf(`%%\n%%\na { ${code}; }`)).toMatchObject([
    { severity: "error", code: "foreign-code", line: 3 },
  ]);
});

test("scanners type-check, whatever type the spec names", async () => {
  const symbol = "export class Symbol { kind = 1; }";
  const typings = [
    ["", "%type String", "yytext()", "string"],
    ["", "%type java.lang.Integer", "yylength()", "number"],
    ["", "%integer", "yylength()", "number"],
    ["", "%integer", '"R1"', '"R1"'],
    ["", "%byaccj", "yytext().charCodeAt(0)", "number"],
    ["", "%type boolean", "yylength() > 1", "boolean"],
    ["", "%type bigint", "BigInt(yytext())", "bigint"],
    ["", '%type "A" | { kind: 1 }', '"A"', '"A" | { kind: 1 }'],
    ["", "%token A B", "A", '"A" | "B"'],
    ["", "%cup\n%type Token", '"A"', "unknown"],
    ["", "%type com.example.Token", "{ kind: 1 }", "string | number | object"],
    [symbol, "%cup", "new Symbol()", "{ kind: number }"],
    [symbol, "%type java_cup.runtime.Symbol", "new Symbol()", "{ kind: number }"],
    ["export class Yytoken { kind = 1; }", "", "new Yytoken()", "{ kind: number }"],
    ["export class Token { kind = 1; }", "%type Token", "new Token()", "{ kind: number }"],
    ["export type Box<T> = { of: T };", "%type Box<number>", "{ of: 1 }", "{ of: number }"],
  ];
  const files = {
    "api.ts": await generate(API),
    "api-stream.ts": await generate(API, { backend: "direct", stream: true }),
  };
  for (const dialect of ["jlex", "jflex"]) {
    const uses = ["yyline", "yycolumn", "yychar", "yyatEOF()", "yycharat(0)", "yypushback(0)"];
    for (const [index, use] of [...uses, "yyclose()", "yystate()"].entries()) {
      const spec = `%%\n%%\n^a$ { void ${use}; }`;
      files[`${dialect}-${index}.ts`] = await generate(spec, { dialect });
    }
  }
  for (const [index, [code, directives, returned, type]] of typings.entries()) {
    const scanner = await generate(`${code}\n%%\n${directives}\n%%\na { return ${returned}; }`);
    files[`typed-${index}.ts`] =
      `${scanner}\nexport const first: ${type} | null = new Lexer().lex();`;
  }
  expect(typeErrors(files)).toEqual([]);
});

describe("a file as Java has it", () => {
  const ORIGINAL = `package demo;
import java_cup.runtime.*;
%%
%public
%class DemoLexer
%implements sym
%cup
%yylexthrow{
  java.io.IOException
%yylexthrow}
%{
  private final StringBuilder text = new StringBuilder();
  private Symbol symbol(int type) { return new Symbol(type, yyline / 2, (int) yychar); } // it's /
%}
%eofval{
  return symbol(EOF);
%eofval}
Word=[a-z]+
%%
{Word}  { char brace = '}'; if (yytext().equals("{")) { text.append('\\''); } return symbol(WORD); }
" "     { /* } */ }
`.replaceAll("\n", "\r\n");

  test.for(["demo.lex", "demo.flex"])("runs without its actions as %s", (name) => {
    const { tslex } = workspace({ [name]: ORIGINAL });
    const run = tslex(["run", "--no-actions", "--json", name], { input: "ab c" });
    expect(run.stderr).toBe("");
    const tokens = run.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(tokens.map(({ text }) => text)).toEqual(["ab", " ", "c", ""]);
    expect(tslex([name]).stderr).toMatch(/demo\.f?lex:2:\d+: error: this looks like Java/);
  });

  test.for(["jlex", "jflex"])("compiles as %s once its code is gone", async (dialect) => {
    const emptied = ORIGINAL.replace(/^(?:package|import| +private| +return) .*/gm, "").replace(
      / \{ .*/g,
      ' { return "R1"; }',
    );
    const { DemoLexer } = await scannerOf(emptied, { dialect });
    expect(listTokens(new DemoLexer("ab "))).toEqual(['R1"ab"@1:1', 'R1" "@1:3']);
  });
});
