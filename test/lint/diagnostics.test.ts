import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { readTextFile } from "../../src/host/files.js";
import { ERROR_CODES, NOTE_CODES, WARNING_CODES } from "../../src/source/codes.js";
import { renderProblems } from "../../src/source/render.js";
import { diagnosticsOf } from "../support/scanner.js";

const render = (spec: string, options = {}) =>
  renderProblems(
    analyze(spec, { filename: "spec.lex", readFile: readTextFile, ...options }).problems,
  );
const codesOf = async (spec: string, options = {}) =>
  (await diagnosticsOf(spec, options)).map(({ code }) => code);

const SECTIONS = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8")
  .split(/^### /m)
  .slice(1)
  .map((section) => {
    const diff = /^```diff\n([^]*?)^```/m.exec(section)?.[1];
    const side = (other: RegExp) => diff?.replace(other, "").replace(/^./gm, "");
    const code = section.slice(0, section.indexOf("\n"));
    return {
      code,
      faulty: side(/^\+.*\n/gm),
      mended: side(/^-.*\n/gm),
      verbose: NOTE_CODES.includes(code),
    };
  });
const EXAMPLES = SECTIONS.filter(({ faulty }) => faulty !== undefined);

describe("the manual", () => {
  test("lists every code", () => {
    expect(SECTIONS.map(({ code }) => code)).toEqual([
      ...WARNING_CODES,
      ...NOTE_CODES,
      ...ERROR_CODES,
    ]);
  });

  test.for(EXAMPLES)("shows $code and its mend", async ({ code, faulty, mended, verbose }) => {
    expect(new Set(await codesOf(faulty, { verbose }))).toEqual(new Set([code]));
    expect(await codesOf(mended, { verbose })).toEqual([]);
  });
});

const MORE_FAULTS = [
  "%%\n[a-m]  ;\n[n-z]  ;\n[k-p]  ;",
  "%%\n[a-z]+$  ;\nif/<<EOF>>  ;",
  "%x A\n%%\n<<EOF>>  ;\n<A>a  ;\n<A><<EOF>>  ;",
  '%x STRING\n%%\n<STRNG>a  BEGIN(STRIN);\n{X}  ;\n[z-a]  ;\n(a  {\n  return 1;\n}\n"b  ;\na{3,2}  ;\n*  ;\na/b/c  ;\n(a/b)  ;\na|  ;\n<  ;\n{  ;',
  '%%\n[^]  ;\n[[:alhpa:]]  ;\n\\u{110000}  ;\na(?!b)  ;\n(?<=a)b  ;\na/(?<x>a)  ;\n(?q:a)  ;\na<<EOF>>b  ;\nab{-}[a]  ;\n"ab"{-}[a]  ;',
  "A  {B}x\nB  {A}|y\n%%\n{A}  ;",
  "%tokn A\n%option adapter=nearly allow=unused stream=1\n%x\n[a]  b\nEMPTY\n%%\na  |",
  'import { A } from "./a.js";\n%{\nlet a;\n%%\na  ;',
  "%x A\n%%\n<A>{\n  a  ;",
  "%%\na  { return 1;\nb  return `x;\nc  /* open",
  '%{\n#include <stdio.h>\n%}\n%%\na  { int n = 0; }\nb  { yylval->text = 1; }\nc  { System.out.println("c"); }\nd  { if (input() === EOF) yy_switch_to_buffer(0); }\ne  { char *p = yytext; }',
  "%%\n  a  return 1;\n  b  return 2;",
  "%{\nexport class Lexer {}\n%}\n%members{\n  yyCount = 0;\n  saveMembers() {}\n%}\n%%\na  return yytext();",
  "%token A\n%type number\n%%\na  return A;",
  `%%\n${"a".repeat(5000)}\\p{Lettr}${"b".repeat(5000)}  ;`,
  "%%\n\t日本語(  ;\n\x1b[31m  ;",
  "a\0b",
  '%{\nconst all = tokenize("a");\n%}\n%%\na  { yylval.text = yytext; return yylex(); }',
  "D = [0-9]\n%%\n{D}  ;\n/[a-z]+/  ;\n^  ;\n<EOF>  ;\nand | or  ;\nb\n  { return 1; }",
  '%members{\n  let depth = 0;\n%}\n%%\nelse if  return 1;\n%%\n[a-z]+  return "A";',
  "%members{\n  @logged note() {}\n%}\n%%\na  ;",
  '%s S\n%%\n//.*  ;\n[a-z]  yyval = yytxt;\n<S>a  return\n  "A";\n0  () => "A"\n1  { "A" }',
  '%%\n||  return "OR";\n<=  return "LE";\na  yyleng = 1;\nb  | )\nc  ;\n%trivia X',
  "%%\na  f(yyget_text(), yywrap(), yytext + 1, '\\a', $1);\nb  yytext[0] = yytext[1] - 'a';",
  "%lex\n%%\n\\s+  ;\n/lex\n%%\nall : A ;",
  '%indent A B\n%brackets "(" ")" "["\n%highlight keywrd A\n%highlight IF\n%option initial=S backend=smid\n%%\na  ;',
  "%indent NL IN OUT\n%trivia IN\n%highlight type A\n%highlight number A\n%%\na  ;",
  "%option adapter=monaco\n%members{\n  depth = 0;\n%}\n%%\n(?<name>a)  pushInput(yygroups.nam + yyspans.other);",
  '%token "+"\n%%\n[-+*]  return yytext;',
];

test("the wording", async () => {
  const cases = [...EXAMPLES, ...MORE_FAULTS.map((faulty) => ({ faulty, verbose: false }))];
  const texts = cases.map(({ faulty, verbose }) => render(faulty, { verbose }));
  expect(texts).not.toContain("");
  await expect(texts.join("\n")).toMatchFileSnapshot("golden/wording.txt");
});

test.for([
  "%%\na+  REJECT;\na  ;",
  "%s S\n%%\n<S>[a-z]  ;\na  ;",
  "%%\n^[a-z]  ;\na  ;",
  "%%\n[a-z]  ;\na/b  ;",
  "%s S\n%%\na  BEGIN(S);",
  '%%\n\\b  ;\n\\t|\\b+  ;\n[\\b]y  ;\n"\\b"z  ;',
  "%%\n[^]\\n]x  ;\n[^] \\t]y  ;\n[^][ ]z  ;",
  "%%\n\\1  ;\n(a)\\033  ;\n[\\u200ca-z]b  ;\ncaf\\u00e9d  ;",
  "L  [a-z]\n%%\n[{}]{L}{3}?  ;\n[\\p{L}]  ;",
  "%%\n[\\200-\\377]  ;\n[^\\x80-\\xbf\\xc0-\\xff]  ;",
  "%token A B\n%%\n[AB]  return yytext as TokenType;",
  '%{\nconst WORDS = new Map([["a", A]]);\nconst exit = () => 1;\n%}\n%token A\n%%\na  { exit(); return WORDS.get(yytext); }',
  "%option default\n%%\n.|\\n  ;",
  '#line 3 "x.l"\n%%\na  { yylval = { n: 0 }; yylval.n++; }\n%%\nconst all = tokenize("a");',
  "%x S\n%%\na  ;\n<S>{\n  return  return 1;\n  else  return 2;\n}\n  let  ECHO;\n//b  ;",
  "%%\n'.'  ;\n''  ;\n'[a-z]+'  ;\n[:a-z:]  ;\n\\\\h  ;",
  "%token A<number> B\n%%\na  { yylval = 1; return yyleng > 1 ? A : B; }\nb  yylval = 2;",
  "%option stream\n%members{\n  size = 0;\n%}\n%%\na  { const size = this.locate(this.end - 1); return size.line; }",
  "%token W\n%%\na  { yylval = yytext; return W; }\nb  { yylval = this.text; return W; }",
  "%%\n%token W\n%%\na  { yylval = yytext(); return W; }",
  "%%\n[ \\t]*  ;\n\\n*  { /* nothing */ }",
  "%%\na  { yylval = [yytext + '1', yytext + yyleng, 1 + yytext, yytext[0] - '0', '\\\\a']; }",
  "%{\nconst $1 = 1, yywrap = () => 1;\n%}\n%%\na  return $1 + yywrap();",
  "%%\n%token  return 1;\n%s  ECHO\n%x  f(1)",
])("a correct spec gets no warning: %j", async (spec) => {
  expect(await codesOf(spec)).toEqual([]);
});

test("a rule that skips only the empty string still gets its warning", async () => {
  expect(await codesOf('%%\n""  ;')).toEqual(["empty-match"]);
});

test("a rule is hidden only if it is so in all its conditions", async () => {
  const spec = "%x A B\n%%\n<A>[a-z]+  ;\n<B>i.  ;\n<A,B>if  ;";
  const [{ line, message, related }] = await diagnosticsOf(spec);
  expect([line, related.map((other) => other.line)]).toEqual([5, [3, 4]]);
  expect(message).toContain('"if" goes to `[a-z]+` (line 3) and "if" goes to `i.` (line 4)');
});

test("warnings can be silenced, and errors cannot", async () => {
  const rules = "a*  ECHO;\nb  ;\nb  ;";
  expect(await codesOf(`%%\n${rules}`)).toEqual(["empty-match", "unreachable-rule"]);
  expect(await codesOf(`%%\n${rules}`, { allow: ["empty-match"] })).toEqual(["unreachable-rule"]);
  expect(await codesOf(`%option allow="unreachable-rule"\n%%\n${rules}`)).toEqual(["empty-match"]);
  expect(
    await codesOf(`%%\n// tslex-allow empty-match\n${rules} // tslex-allow unreachable-rule`),
  ).toEqual([]);
  expect(await codesOf(`%%\nc*  ECHO; // tslex-allow empty-match\n${rules}`)).toEqual([
    "empty-match",
    "unreachable-rule",
  ]);
  expect(await codesOf(`%option nowarn\n%%\n${rules}\nc  1 +;`)).toEqual(["code-syntax"]);
});

test("colour is added on request only", () => {
  const { problems } = analyze("%%\na*  ECHO;", {});
  expect(renderProblems(problems, true)).toContain("\x1b[1;33mwarning:\x1b[0m");
  expect(renderProblems(problems)).not.toContain("\x1b");
});
