// One spec of each dialect, with the corners of its layout.

export const FLEX = String.raw`/* a comment */
%top{
import { a } from "./a.js";
}
%{ const closer = "%}"; %}
%{
const one = 1; %}
  const indented = {
    a: 1 };
%members{
  private depth = 0;
  count(): number { return this.depth; }
%}
%option noyywrap extra-type="Map<string, number>"
%token NUMBER<Array<number>> "+" WORD
%x STRING NOTE
DIGIT  [[:digit:]]
type   int|long
%%
  let entered = 0;
{DIGIT}{1,3}/"." { const s = "}"; return NUMBER; }
[]"{ ]+    |
\"\ \{     return WORD
(?x: a ( b
   | c ) )  if (entered) { return "+"; }
a=b        %{ entered++;
  return WORD; %}
<STRING, NOTE>
{
  {type}   BEGIN(INITIAL);
  <<EOF>>{ return null; }
}
<*>\p{L}😀  // nothing
%%
export const last = 1;
`;

export const JLEX = String.raw`import { a } from "./a.js";
class Yytoken {}
%%
%{
  private depth = 0;
%}
%init{
  this.depth = 1;
%init}
%eofval{
  return null;
%eofval}
%line
%state NOTE
ALPHA=[A-Za-z[]
%%
<YYINITIAL> {ALPHA}+ { return new Yytoken(); }
<NOTE,YYINITIAL>"/*" {
  if (this.depth > 0) { yybegin(NOTE); }
}
`;

export const JFLEX = String.raw`// Only a comment comes first.
%%
Letter = [[a-z]--[aeiou]]
Word   = {Letter}+
       | "_" {Letter}*
%xstate STRING
%%
<STRING> {
  \"  { yybegin(YYINITIAL); }
  {Word} " " {Word}{2}
      { return "WORDS"; }
}
"/*" ~"*/" |
[^]        { }
<<EOF>>    { return null; }
`;
