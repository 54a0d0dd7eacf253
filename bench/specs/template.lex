/* Markup with {{ expressions }} in its text and attributes. template.l is the same in C. */
%token NAME<string> STRING<string> NUMBER<number>
%token TEXT TAG_OPEN TAG_CLOSE TAG_END EQUALS OPEN CLOSE OPERATOR
%option stack
%x TAG ATTRIBUTE EXPRESSION QUOTED COMMENT
%members{
  pieces = "";
%}
WORD    [A-Za-z_][A-Za-z0-9_-]*
%%
[^<{]+|"{"      return TEXT;
"<!--"          BEGIN(COMMENT);
"<"             { BEGIN(TAG); return TAG_OPEN; }
"</"            { BEGIN(TAG); return TAG_CLOSE; }
"{{"            { yy_push_state(EXPRESSION); return OPEN; }

<COMMENT>{
  "-->"         BEGIN(INITIAL);
  [^-]+|"-"     ;
}

<TAG,EXPRESSION>{
  [ \t\n]+      ;
  {WORD}        { yylval = yytext; return NAME; }
}

<TAG>{
  "="           return EQUALS;
  \"            { this.pieces = ""; BEGIN(ATTRIBUTE); }
  "/"?">"       { BEGIN(INITIAL); return TAG_END; }
  "{{"          { yy_push_state(EXPRESSION); return OPEN; }
}

<ATTRIBUTE>{
  [^"&]+        this.pieces += yytext;
  "&amp;"       this.pieces += "&";
  "&#"[0-9]+";" this.pieces += String.fromCharCode(parseInt(yytext.slice(2), 10));
  \"            { BEGIN(TAG); yylval = this.pieces; return STRING; }
}

<EXPRESSION>{
  [0-9]+("."[0-9]+)?        { yylval = Number(yytext); return NUMBER; }
  [-+*/|.,:()<>]|"=="|"&&"  return OPERATOR;
  '             { this.pieces = ""; BEGIN(QUOTED); }
  "}}"          { yy_pop_state(); return CLOSE; }
}

<QUOTED>{
  [^'\\]+       this.pieces += yytext;
  \\n           this.pieces += "\n";
  \\.           this.pieces += yytext.charAt(1);
  '             { BEGIN(EXPRESSION); yylval = this.pieces; return STRING; }
}
