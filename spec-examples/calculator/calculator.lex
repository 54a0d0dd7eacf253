// Arithmetic, one expression a line.

%token NUMBER<number> NEWLINE "+" "-" "*" "/" "^" "(" ")"

DIGITS  [0-9]+

%%

{DIGITS}("."{DIGITS})?  { yylval = Number(yytext); return NUMBER; }
"+"                     return "+";
"-"                     return "-";
"*"                     return "*";
"/"                     return "/";
"^"                     return "^";
"("                     return "(";
")"                     return ")";
\r?\n                   return NEWLINE;
[ \t]+                  ;
"#"[^\r\n]*             ; // a comment
