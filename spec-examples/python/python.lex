// Python's tokens, under the names that its `tokenize` module gives them, but for the brackets.
// An f-string is one STRING, as it was up to Python 3.11.

%token NAME NUMBER STRING OP ENDMARKER
%indent NEWLINE INDENT DEDENT NL
%brackets "(" ")" "[" "]" "{" "}"
%trivia COMMENT NL

%highlight variable NAME
%highlight number NUMBER
%highlight string STRING
%highlight operator OP
%highlight comment COMMENT

EOL       \r?\n
DIGITS    [0-9](_?[0-9])*
EXPONENT  [eE][-+]?{DIGITS}
FLOAT     ({DIGITS}"."{DIGITS}?|"."{DIGITS}){EXPONENT}?|{DIGITS}{EXPONENT}
INTEGER   (?i:[1-9](_?[0-9])*|0(_?0)*|0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+)
PREFIX    (?i:[rubf]|r[bf]|[bf]r)
ESCAPE    \\(.|{EOL})

%%

{EOL}                                                     return NEWLINE;
[ \t\f]+|\\{EOL}                                          ;
"#"[^\r\n]*                                               return COMMENT;

[_\p{XID_Start}]\p{XID_Continue}*                         return NAME;
{INTEGER}|{FLOAT}[jJ]?|{DIGITS}[jJ]                       return NUMBER;

{PREFIX}?'([^'\\\n]|{ESCAPE})*'                           |
{PREFIX}?\"([^"\\\n]|{ESCAPE})*\"                         |
{PREFIX}?'''('{0,2}([^'\\]|{ESCAPE}))*'''                 |
{PREFIX}?\"{3}(\"{0,2}([^"\\]|{ESCAPE}))*\"{3}            return STRING;
{PREFIX}?(['"]|'''|\"{3})                                 this.fail("string is never closed");

([-+*/%&|^@<>=:]|"**"|"//"|"<<"|">>")=?|"!="|"->"|"..."   |
[~.,;]                                                    return OP;
[][(){}]                                                  return yytext;

// `tokenize` ends the last line even if it holds nothing but a comment.
(?<comment>"#"[^\r\n]*)(?<end><<EOF>>) {
  yyemit(COMMENT, yyspans.comment);
  yyemit(NEWLINE, yyspans.end);
}
<<EOF>>                                                   return ENDMARKER;
