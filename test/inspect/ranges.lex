%token NUMBER<number> IDENT IF RANGE
%x COMMENT
DIGIT   [0-9]
%%
if                  return IF;
[a-z]+              return IDENT;
{DIGIT}+/".."       { yylval = Number(yytext); return NUMBER; }
{DIGIT}+("."{DIGIT}+)?  { yylval = Number(yytext); return NUMBER; }
".."                return RANGE;
[ \t\r\n]+          ;
"/*"                yy_push_state(COMMENT);
<COMMENT>{
  "*/"              yy_pop_state();
  .|\n              ;
  <<EOF>>           this.fail("comment is never closed");
}
