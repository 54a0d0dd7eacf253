// The core of SQL, with PostgreSQL's dollar-quoted strings: $tag$ any text $tag$.
// A keyword's value is in upper case, and a name's in lower case unless it is quoted.

%option case-insensitive
%token KEYWORD<string> NAME<string> STRING<string> NUMBER PARAMETER OPERATOR "(" ")" "," "." ";"
%x DOLLAR_QUOTED

%members{
  private opener!: Token;

  saveMembers(): Token { return this.opener; }
  restoreMembers(opener: Token): void { this.opener = opener; }
%}

DELIMITER  "$"([_\p{L}][\w\p{L}]*)?"$"

%%

all|and|as|asc|between|by|case|create|delete|desc|distinct|drop|else|end|exists|false  |
from|function|group|having|in|inner|insert|into|is|join|language|left|like|limit|not   |
null|on|or|order|outer|returns|right|select|set|table|then|true|union|update|values    |
when|where|with         { yylval = yytext.toUpperCase(); return KEYWORD; }
[_\p{L}][\w\p{L}$]*     { yylval = yytext.toLowerCase(); return NAME; }

// Inside quotes, the quote itself is written twice.
\"(?<body>([^"]|\"\")*)\"   { yylval = yygroups.body.replaceAll('""', '"'); return NAME; }
\"([^"]|\"\")*              this.fail("quoted name is never closed");
'(?<body>([^']|'')*)'       { yylval = yygroups.body.replaceAll("''", "'"); return STRING; }
'([^']|'')*                 this.fail("string is never closed");

(\d+"."?\d*|"."\d+)(e[-+]?\d+)?   return NUMBER;
"$"\d+                            return PARAMETER;
[-+*/%=]|[<>]=?|"<>"|"!="         |
"||"|"::"                         return OPERATOR;
[(),.;]                           return yytext;
\s+|"--"[^\r\n]*                  ;
"/*"(?until:"*/")                 ;
"/*"                              this.fail("comment is never closed");

// No pattern can say "the same tag again", so an action compares them.
// yymore() keeps each match as the start of the next, until the token is the whole string.
{DELIMITER}   { this.opener = this.token(); yymore(); BEGIN(DOLLAR_QUOTED); }

<DOLLAR_QUOTED>{
  [^$]+|"$"   yymore();
  {DELIMITER} {
    const delimiter = this.opener.text;
    if (yytext.endsWith(delimiter)) {
      yylval = yytext.slice(delimiter.length, -delimiter.length);
      BEGIN(INITIAL);
      return STRING;
    }
    // Another tag, whose last $ may be the first of the right one.
    yyless(yyleng - 1);
    yymore();
  }
  <<EOF>>     this.fail(`${this.opener.text} is never closed`, this.opener);
}
