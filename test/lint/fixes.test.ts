// A mend that a message names, once applied, leaves a spec with no problem.

import { expect, test } from "vitest";
import { problemsOf, withFix } from "../support/problems.js";

test.for([
  ["%tokn A\n%%\na  return 'A';", "%token A"],
  ["%%\n%stat S\n%%\na { }", "%state S"],
  ["%option caseles\n%%\na  ;", "%option caseless"],
  ['%option adapter="jison,nearly"\n%%\na  ;', '"jison,nearley"'],
  ["%option initial=HAED\n%s HEAD\n%%\na  ;", "initial=HEAD"],
  ["%s STRING\n%%\n<STRNG>a  ;\nb  ;", "<STRING>"],
  ['%s STRING\n%%\na  BEGIN("STRNG");', 'BEGIN("STRING")'],
  ["%%\n<S>a  ;", "%x S\n%%"],
  ["%%\n%%\n<S> a { }", "%%\n%state S\n%%"],
  ["%%\na  ;\n<EOF>  ;", "<<EOF>>"],
  ["%highlight keyword IF\n    ELSE\n%%\na  return f();", "\n%highlight keyword ELSE\n"],
  ['%token A\n  B "c"\n%%\na  return f();', '\n%token B "c"\n'],
  ["%%\na  return A;", "%token A\n%%"],
  ['%token NAME\n%%\na  return NAME;\nb  return "NAEM";', 'return "NAME"'],
  ['%token "+"\n%%\n[-+]  return yytext;', '%token "-"\n'],
  ["%token + \n%%\na  return '+';", '%token "+"'],
  ["%token A\n%%\na  { yylval = 'x'; return A; }", "A<string>"],
  ["%highlight keywrd A\n%%\na  return 'A';", "keyword"],
  ["%token COMMENT\n%trivia COMENT\n%%\na  return COMMENT;", "%trivia COMMENT"],
  ["%brackets L R\n%%\na  return f();", "%indent NEWLINE INDENT DEDENT\n"],
  ["%%\n(?<name>a)  f(yygroups.nmae);", "yygroups.name"],
  ["%members{\nn = 0;\n%}\n%%\na  n++;", "this.n++"],
  ["%%\na  f(yytxt);", "f(yytext)"],
  ["%%\na  f(yytext());", "f(yytext)"],
  ["%%\na  f(yytext + 1);", "f(yytext.slice(1))"],
  ["%%\n||  ;", '"||"'],
  ["%%\n++  ;", '"++"'],
  ["%%\n<=  ;", '"<="'],
  ["%%\n%%\n||  { }", '"||"'],
  ["%%\na  ;\n//.*  ;", '"//".*'],
  ["%%\na  | )\nb  ;", "a  | \n"],
  ["D  [0-9]\n%%\na  ;", "\n%%"],
])("%j", ([spec, mended]) => {
  const fixed = withFix(
    spec,
    problemsOf(spec).find(({ fixes }) => fixes),
  );
  expect(fixed).toContain(mended);
  expect(problemsOf(fixed)).toEqual([]);
});
