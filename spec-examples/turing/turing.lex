// Turing machines: a tape, then instructions such as   copy '1': write 'x' right -> back

%token TAPE WRITE LEFT RIGHT ANY STATE SYMBOL<string> SYMBOLS<string> ":" "->"

%%

tape                      return TAPE;
write                     return WRITE;
left                      return LEFT;
right                     return RIGHT;
any                       return ANY;
[a-z][\w.]*               return STATE;
":"|"->"                  return yytext;
'(?<symbol>[^\r\n])'      { yylval = yygroups.symbol; return SYMBOL; }
'                         this.fail("a symbol is one character between quotes");
\"(?<cells>[^"\r\n]*)\"   { yylval = yygroups.cells; return SYMBOLS; }
\"                        this.fail("the tape is never closed");
\s+|"#"[^\r\n]*           ;
