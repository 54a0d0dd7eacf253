// What a file gets whose code is still in another language, or that is another tool's.

import { expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { textOf } from "../../src/source/source-file.js";
import { marksOf, problemsOf, withFix } from "../support/problems.js";
import { range } from "../support/random.js";

const reported = (spec: string, options = {}) => analyze(spec, options).problems;
const rules = (count: number, action: (index: number) => string) =>
  range(count)
    .map((index) => `k${index}_  ${action(index)}\n`)
    .join("");

const ACTIONS = [
  (index) => `return KEY${index};`,
  (index) => `{ char *p = yytext; return (KEY${index}); }`,
  (index) => `{ printf("%s", yytext); return KEY${index}; }`,
];
const IN_C = `%{
#include <stdio.h>
static int saved;
%}
%x S
%%
${rules(300, (index) => ACTIONS[index % 3](index))}${rules(150, (index) => `MACRO${index};`).replaceAll("k", "m")}
[-+]  return yytext[0];
";"   { int n = f(); if (n) return g(); return ';'; }
x     { token = 1; return token; }
y     yylval.text = yytext;
<S>.  BEGIN(saved);
`;

test("a file in C gets one message of each kind, and the advice first", () => {
  const [advice, ...rest] = reported(IN_C);
  expect(advice.message).toMatch(
    /^the code looks like C here and in 202 more places .*--no-actions/,
  );
  expect(advice.related.map(({ span }) => textOf(span))).toEqual(["yylval.text"]);
  expect(rest.map(({ code }) => code).sort()).toEqual(["no-effect", "undeclared-token"]);
  expect(rest.find(({ code }) => code === "no-effect").message).toContain("149 more places");
  expect(problemsOf(IN_C).length).toBeGreaterThan(500);
});

test("the %token line has all that the actions return, and can be pasted", () => {
  const problem = reported(IN_C).find(({ code }) => code === "undeclared-token");
  const line = `%token ${range(300)
    .map((index) => `KEY${index}`)
    .join(" ")} ";" "+" "-"`;
  expect(problem.message).toContain(`\`${line}\``);
  const codes = problemsOf(withFix(IN_C, problem)).map(({ code }) => code);
  expect(new Set(codes)).toEqual(new Set(["foreign-code", "no-effect"]));
  expect(reported(IN_C, { allow: ["undeclared-token"] })).toHaveLength(2);
});

test.for([
  ["[z-a]  return A;", "pattern-syntax"],
  ["<T>z  return A;", "undefined-condition"],
  ["z  { return A;", "code-syntax"],
  ["else if  return A;", "code-syntax"],
  ["k1_  return A;", "unreachable-rule"],
])("%j at the end of that file comes first", ([rule, code]) => {
  const [first, second] = reported(IN_C + rule);
  expect([first.code, first.span.start >= IN_C.length, second.code]).toEqual([
    code,
    true,
    "foreign-code",
  ]);
});

test("many warnings on patterns are all kept, and leave the advice on the first screen", () => {
  const codes = reported(IN_C + rules(30, () => ";")).map(({ code }) => code);
  expect(codes.indexOf("foreign-code")).toBeLessThan(3);
  expect(codes.filter((code) => code === "unreachable-rule")).toHaveLength(30);
});

test("a few problems are listed one by one", () => {
  expect(reported(`%%\n${rules(4, () => "{ int n; }")}`)).toHaveLength(4);
  expect(reported(`%%\n${rules(15, () => "1 +;")}`)).toHaveLength(15);
  expect(reported(`%%\n${rules(150, () => "1 +;")}[z-a]  ;`)).toHaveLength(2);
});

test("ported actions that lack only their tokens get the line too", () => {
  const spec = `%%\n${rules(30, (index) => `return KEY${index};`)}`;
  const [problem, ...rest] = reported(spec);
  expect([rest, reported(withFix(spec, problem))]).toEqual([[], []]);
});

test("a file in Java is said to be so", () => {
  const spec = `import java.io.*;\n%%\n%%\n${rules(20, () => "{ return new Token((int) yychar, EOF); }")}`;
  expect(reported(spec).map(({ message }) => message)).toEqual([
    expect.stringMatching(/like Java here and in 20 more/),
  ]);
});

test.for([
  "/* note */ { f(s)->n--; }",
  "{ list[0]->n = 1; }",
  "{ *out++ = 1; }",
  "{ (void) f(); }",
  "{ n = 10UL; }",
  "{ n = (size_t) yyleng; }",
  "{ try { f(); } catch (Exception e) { } }",
])("%j is foreign", (action) => {
  expect(problemsOf(`%%\na ${action}`).map(({ code }) => code)).toEqual(["foreign-code"]);
});

test.for(["/* note */ { f(s) n; }", "while (a b) { f(); }", "f(1 2); return 1;"])(
  "the fault in %j is not put down to a blank",
  (action) => {
    const messages = problemsOf(`%%\na ${action}`).map(({ message }) => message);
    expect(messages).toEqual([expect.not.stringContaining("blank")]);
  },
);

test("a variable in BEGIN is not taken for a condition", () => {
  const rule = "%%\na  BEGIN(saved);\n";
  expect(marksOf(`%{\nint saved;\n%}\n${rule}`)).toEqual([expect.stringContaining("foreign-code")]);
  expect(marksOf(`${rule}b  saved = YY_START;`)).toEqual(["warning unknown-name saved"]);
  expect(marksOf(`%members{\nsaved = INITIAL;\n%}\n${rule}`)).toEqual([
    "warning unknown-name saved",
  ]);
  expect(marksOf(rule)).toEqual(["error undefined-condition saved"]);
});

test.for([
  ["f(yyget_text());", "yyget_text", "`yytext`"],
  ["return yyget_leng();", "yyget_leng", "`yyleng`"],
  ["if (yywrap()) f();", "yywrap", "<<EOF>>"],
  ['yyerror("bad");', "yyerror", "this.fail"],
  ["return YY_NULL;", "YY_NULL", "`null`"],
  ["YY_BREAK", "YY_BREAK", "`break`"],
  ["yybegin(INITIAL);", "yybegin", "BEGIN"],
  ["return $1;", "$1", "yygroups"],
  ["$$ = 1;", "$$", "yylval"],
  ["f(yytext + 1);", "yytext + 1", "yytext.slice(1)"],
  ["f(yytext + yyleng - 1);", "yytext + yyleng - 1", "yytext.slice(yyleng - 1)"],
  ["yytext[yyleng - 1] = 0;", "yytext[yyleng - 1]", "slice"],
  ["f(yytext[0] - 'a');", "yytext[0]", "charCodeAt"],
  ["f('\\a');", "\\a", "\\x07"],
  ['f("\\e[0m");', "\\e", "\\x1b"],
  ['f("\\U0001F600");', "\\U0001F600", "\\u{1F600}"],
  ["f(yytext().length());", "length", ".length", "jflex"],
  ["f(Number(yytext));", "yytext", "yytext()", "jflex"],
  ["yyless(1);", "yyless", "yypushback", "jflex"],
])("%j gets a warning that says what to write", ([action, marked, mend, dialect]) => {
  const spec = `${dialect ? "%%\n" : ""}%%\na  { ${action} }`;
  expect(marksOf(spec, { dialect })).toEqual([`warning foreign-idiom ${marked}`]);
  expect(problemsOf(spec, { dialect })[0].message).toContain(mend);
});

test.for([
  [
    "%lex\n%%\n\\s+  ;\n'+'  return '+';\n/lex\n%left '+'\n%%\nsum : sum '+' A { $$ = $1; } ;",
    /jison file/,
  ],
  ["%token A\n%%\nsum : sum '+' A\n  {$$ = $1 + $3;}\n  | A ;", /parser's grammar/],
])("%j is named for what it is", ([spec, message]) => {
  expect(reported(spec).map((problem) => problem.message)).toEqual([
    expect.stringMatching(message),
  ]);
});

test("a lexer for jison is named only if it does not read as a spec", () => {
  expect(reported("%options flex\n%%\na  ;")[0].message).toContain("jison");
  expect(reported("%%\n'\"'  ;", { filename: "a.jisonlex" })[0].message).toContain("jison");
  expect(reported("%%\n%lex  return 1;\n\\/lex  return 2;", { filename: "a.jisonlex" })).toEqual(
    [],
  );
});
