import { expect, test } from "vitest";
import { marksOf } from "../support/problems.js";

const DOCUMENT = { document: true };
const members = (body: string) => `%members{\n${body}\n%}\n%%\na  ;`;

test.for([
  [members("depth = 0;"), "depth"],
  [members("readonly open = [];"), "open"],
  [members("#depth?: number;"), "#depth"],
  ["%%\n%{\ndepth = 0;\n%}\n%%\na { }", "depth"],
  ['%%\na  pushInput("b");', "pushInput"],
  [members('include() { this.pushInput("b"); }'), "this.pushInput"],
  ["%option push-input\n%%\na  ;", "push-input"],
])("%j is refused only as a document", ([spec, marked]) => {
  expect([marksOf(spec), marksOf(spec, DOCUMENT)]).toEqual([[], [`error api-misuse ${marked}`]]);
});

test.for([
  "depth = 0;\nsaveMembers() { return this.depth; }\nrestoreMembers(depth) { this.depth = depth; }",
  "twice() { return yytext + yytext; }\nlength = () => yyleng;",
])("a document may have the members %j", (body) => {
  expect(marksOf(members(body), DOCUMENT)).toEqual([]);
});

const MODULE = `%{
let count = 0;
const seen = { names: new Set(), list: [] };
const twice = () => { bump(); bump(); };
function bump() { count++; }
function pure() { let count = 0; return count++; }
seen.list.push(1);
%}
%%
`;

test.for([
  ["count++;", "count"],
  ["count ||= 1;", "count"],
  ["[count] = [1];", "count"],
  ["({ count = 1 } = {});", "count"],
  ["for (count of [1]);", "count"],
  ["seen.names.add(yytext);", "seen"],
  ["seen.list![0] = 1;", "seen"],
  ["delete seen.list;", "seen"],
  ["bump();", "bump"],
  ["twice();", "twice"],
])("%j changes the module's state", ([action, marked]) => {
  expect(marksOf(`${MODULE}a  ${action}`, DOCUMENT)).toEqual([`warning module-state ${marked}`]);
  expect(marksOf(`${MODULE}a  ${action}`)).toEqual([]);
});

test.for([
  "a  yylval = count + seen.list.length + Number(seen.names.has(yytext)) + pure();",
  "a  { let count = 0; count++; }",
  "a  { const copy = [...seen.list]; copy[count] = 1; }",
  "  let count = 0;\na  count++;",
])("%j does not", (rules) => {
  expect(marksOf(MODULE + rules, DOCUMENT)).toEqual([]);
});

test.for([
  ["%%\na  this.lex();", "this.lex"],
  ["%%\n%%\na { return yylex(); }", "yylex"],
  ["%%\n%function next\n%%\na { return this.next(); }", "this.next"],
])("%j cannot be streamed", ([spec, marked]) => {
  const marks = [marksOf(spec), marksOf(spec, { stream: true })];
  expect(marks).toEqual([[], [`warning not-streamable ${marked}`]]);
});
