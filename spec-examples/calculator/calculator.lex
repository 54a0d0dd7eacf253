// Arithmetic, one expression a line.

%token NUMBER<number> NEWLINE "+" "-" "*" "/" "^" "(" ")"
%highlight number NUMBER
%highlight operator "+" "-" "*" "/" "^"

DIGITS  [0-9]+

%%

{DIGITS}("."{DIGITS})?  { yylval = Number(yytext); return NUMBER; }
[-+*/^()]               return yytext;
\r?\n                   return NEWLINE;
[ \t]+                  ;
"#"[^\r\n]*             ; // a comment
