// What is read of `yyemit`, `yygroups`, `yyspans` and `return yytext`, and where they are refused.

import { expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { returnedTexts } from "../../src/lint/returned-texts.js";
import { textOf } from "../../src/source/source-file.js";
import { marksOf, problemsOf } from "../support/problems.js";

const actionOf = (spec: string) => [...draftSpec(spec, {}).code.actions.values()][0];

test("emitted types are gathered as returned ones are", () => {
  const literal = actionOf('%token A "b"\n%%\na  { yyemit(A); yyemit(f() ? "b" : A); }');
  expect([new Set(literal.emitted), literal.returnsOthers]).toEqual([new Set(["A", "b"]), false]);
  expect(actionOf("%%\na  yyemit(f());").returnsOthers).toBe(true);
  expect([literal.emitsOthers, actionOf("%%\na  yyemit(f());").emitsOthers]).toEqual([false, true]);
  expect(actionOf("%%\na  f(yyemit);").returnsOthers).toBe(true);
  expect(marksOf('%token A\n%%\na  { yyemit(A); yyemit("B"); yyemit(C); }')).toEqual([
    'warning undeclared-token "B"',
    "warning undeclared-token C",
  ]);
});

test.for([
  ["yyemit(1, f());", false],
  ["yyemit(1, undefined, 2);", true],
  ["yyemit(...f());", true],
  ["f(yyemit);", true],
])("whether %j may emit a value: %j", ([action, emitsValue]) => {
  expect(actionOf(`%%\na  ${action}`).emitsValue).toBe(emitsValue);
});

test("a group is known by name only where it is read directly", () => {
  const uses = 'yygroups.x, yyspans["y"].end, yygroups?.x, yygroups!.y, yygroups[x], yyspans';
  const { mentions } = actionOf(`%%\n(?<x>a)(?<y>b)  { const { x } = yygroups; f(${uses}); }`);
  expect(mentions.map(({ group }) => group ?? "-").join("")).toBe("-xyxy--");
});

test.for([
  ["%%\n(?<x>a)  f(yygroups.y);", "undefined-name y"],
  ['%%\n(?<x>a)  f(yyspans["y"]);', 'undefined-name "y"'],
  ["%%\n(?<x>a)  { const { x, y: z = 1, ...rest } = yygroups; }", "undefined-name y"],
  ["%%\n(?<x>a)  { let y; ({ y } = yyspans); }", "undefined-name y"],
  ["%%\n(?<y>b)  ;\n(?<x>a)  f(yygroups.y);", "undefined-name y"],
  ["%%\na  f(yygroups);", "undefined-name yygroups"],
  ["%%\n(?<x>a)  yygroups.x = '';", "api-misuse yygroups"],
  ["%%\n%%\n(?<x>a)  { f(yygroups().x); }", "api-misuse yygroups"],
  ["%%\n<<EOF>>  f(yygroups.x);", "api-misuse yygroups"],
  ["%before{\nf(yyspans.x);\n%}\n%%\n(?<x>a)  ;", "api-misuse yyspans"],
  ["%members{\nf() { return yygroups.x; }\n%}\n%%\n(?<x>a)  ;", "api-misuse yygroups"],
  ["%%\n  f(yygroups.x);\n(?<x>a)  ;", "api-misuse yygroups"],
  ["%{\nconst f = () => yyemit(1);\n%}\n%%\na  ;", "api-misuse yyemit"],
  ["%%\n%init{\nyyemit(1);\n%init}\n%%\na { }", "api-misuse yyemit"],
  ["%%\n%eof{\nyyemit(1);\n%eof}\n%%\na { }", "api-misuse yyemit"],
  ["%%\na  yyemit();", "api-misuse yyemit"],
])("%j is refused", ([spec, mark]) => {
  expect(marksOf(spec)).toEqual([`error ${mark}`]);
});

test.for([
  "%%\n(?<x>a)  |\n(?<y>b)  |\n<<EOF>>  f(yygroups.x, yygroups.y);",
  "D  (?<x>a)\n%%\n{D}  f(yygroups.x);",
  "%members{\nf() { yyemit(1); }\n%}\n%before{\nyyemit(2);\n%}\n%%\na  ;\n<<EOF>>  yyemit(3);",
])("%j is accepted", (spec) => {
  expect(marksOf(spec)).toEqual([]);
});

test.for([
  "%{\nconst yygroups = { x: 1 }, yyspans = 2;\nfunction yyemit() {}\n%}\n%%\na  yyemit(yygroups.x, yyspans);",
  "%%\na  { const yygroups = /a/.exec('a'), yyemit = f; yyemit(yygroups.index); }",
  "%%\n  let yyspans = [];\na  yyspans.push(1);",
  "%%\n%function yyemit\n%%\na { }",
])("a spec's own names win: %j", (spec) => {
  expect([marksOf(spec), actionOf(spec).mentions]).toEqual([[], []]);
});

test.for([
  ["%%\na  return yytext;", ["yytext"], true],
  ["%%\na  { { return yytext[0]; }; }", ["first of yytext[0]"], true],
  ["%%\n%%\na { return yytext(); }", ["yytext()"], true],
  ["%%\n%%\na { return yycharat(0); }", ["first of yycharat(0)"], true],
  [
    "%%\na  return f() ? yytext : yytext.charAt(0);",
    ["yytext", "first of yytext.charAt(0)"],
    false,
  ],
  ["%%\na  { f(); return yytext; }", ["yytext"], false],
  ["%%\na  return yytext[1];", [], false],
  ["%%\na  { const yytext = 1; return yytext; }", [], false],
])("the returned texts of %j are found", ([spec, found, isTextReturn]) => {
  const action = actionOf(spec);
  const spelled = action.textReturns.map(
    (one) => (one.isFirstOnly ? "first of " : "") + textOf(one.span),
  );
  expect([spelled, action.isTextReturn]).toEqual([found, isTextReturn]);
});

test.for([
  ['[+-]|"**"  return yytext;', ["**", "+", "-"]],
  ["a[bc]|😀  return yytext[0];", ["a", "\ud83d"]],
  ["a  |\nb?c  return yytext;", ["a", "bc", "c"]],
  ["a?  return yytext;", ["a"]],
  ["a/b+  return yytext;", ["a"]],
  ["[a-q]{2}  return yytext;", undefined],
  ["ab  { yyless(1); return yytext; }", undefined],
  ["ab  { this.lex(); return yytext; }", undefined],
  ["a  return yytext;\nb  yymore();", undefined],
  ["a  |\n<<EOF>>  return yytext;", undefined],
])("the texts of %j are %j", ([rules, texts]) => {
  const [found] = returnedTexts(draftSpec(`%%\n${rules}`, {})).values();
  expect(found?.toSorted()).toEqual(texts);
});

test.for([
  ["q  { yymore(); BEGIN(S); }", true],
  ["q  { BEGIN S; yymore(); }", true],
  ["<S>q  yymore();", true],
  ["<S>q  { if (f()) { BEGIN(INITIAL); return 1; } yyless(1); yymore(); }", true],
  ["<S>q  { if (f()) BEGIN(INITIAL); else yymore(); }", true],
  ["<S>q  { for (const one of f()) if (one) yymore(); }", true],
  ["q  { yymore(); if (f()) BEGIN(S); }", false],
  ["q  { yymore(); f() && BEGIN(S); }", false],
  ["q  { yymore(); while (f()) return; BEGIN(S); }", false],
  ["<S>q  { if (f()) BEGIN(INITIAL); yymore(); }", false],
  ["<S>q  { yymore(); yy_pop_state(); }", false],
  ["<S>q  { yymore(); this.begin(f()); }", false],
  ["<S>q  { yymore(); return 1; }", false],
  ["<S>q  { const leave = () => BEGIN(INITIAL); BEGIN(S); yymore(); leave(); }", false],
  ["<S>q  { BEGIN(INITIAL); REJECT; }\n<S>.  yymore();", false],
])("beside %j, the texts of a rule for INITIAL are known: %j", ([rules, isKnown]) => {
  const [found] = returnedTexts(draftSpec(`%x S\n%%\n[+-]  return yytext;\n${rules}`, {})).values();
  expect(found).toEqual(isKnown ? ["+", "-"] : undefined);
});

test("where yymore leaves the texts unknown, a warning says so", () => {
  const spec = '%token "+"\n%%\n"+"  return yytext;\nq  yymore();';
  expect(problemsOf(spec).map(({ message }) => message)).toEqual([
    expect.stringContaining("`yymore`"),
  ]);
});

test("a rule may have 256 texts", () => {
  const textsOf = (pattern: string) =>
    [...returnedTexts(draftSpec(`%%\n${pattern}  return yytext;`, {})).values()][0];
  expect([textsOf("[a-p]{2}")?.length, textsOf("[a-p]{2}|z")]).toEqual([256, undefined]);
});

test("returned texts count as returned, and those that %token lacks are named", () => {
  const spec = '%token "+" "-" UNUSED\n%%\n[-+"\\n]  return yytext;';
  expect(marksOf(spec)).toEqual(["warning unused-token UNUSED", "warning undeclared-token yytext"]);
  expect(problemsOf(spec)[1].message).toContain('`%token "\\n" "\\""`');
});
