// Turing machines: a tape, then instructions such as   copy '1': write 'x' right -> back

%token TAPE WRITE LEFT RIGHT ANY STATE SYMBOL<string> SYMBOLS<string> ":" "->"

%%

tape            return TAPE;
write           return WRITE;
left            return LEFT;
right           return RIGHT;
any             return ANY;
[a-z][\w.]*     return STATE;
":"             return ":";
"->"            return "->";
'[^\r\n]'       { yylval = yytext.slice(1, -1); return SYMBOL; }
'               this.fail("a symbol is one character between quotes");
\"[^"\r\n]*\"   { yylval = yytext.slice(1, -1); return SYMBOLS; }
\"              this.fail("the tape is never closed");
\s+|"#"[^\r\n]* ;
