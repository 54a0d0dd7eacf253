// The tokens of C11 (ISO/IEC 9899:2011, section 6.4), in source that is not yet preprocessed.
// A backslash may join lines between tokens, in comments and between the characters of a literal.
// Trigraphs are not replaced, and identifiers take Unicode's letters in place of Annex D's ranges.

%token KEYWORD IDENTIFIER INTEGER FLOAT CHARACTER STRING HEADER_NAME PUNCTUATOR<string>
%x DIRECTIVE INCLUDE

HEX         [0-9a-fA-F]
UNIVERSAL   \\u{HEX}{4}|\\U{HEX}{8}
LETTER      [_\p{XID_Start}]|{UNIVERSAL}
ALNUM       \p{XID_Continue}|{UNIVERSAL}

LONG        l|L|ll|LL
INT_SUFFIX  [uU]{LONG}?|{LONG}[uU]?
EXPONENT    [eE][+-]?[0-9]+
DECIMAL     ([0-9]*"."[0-9]+|[0-9]+"."){EXPONENT}?|[0-9]+{EXPONENT}
HEX_FLOAT   0[xX]({HEX}*"."{HEX}+|{HEX}+"."?)[pP][+-]?[0-9]+

SPLICE      \\\r?\n
ESCAPE      \\(['"?\\abfnrtv]|[0-7]{1,3}|x{HEX}+)|{UNIVERSAL}
C_CHAR      {SPLICE}*([^'\\\r\n]|{ESCAPE})
S_CHAR      [^"\\\r\n]|{ESCAPE}|{SPLICE}

%{
const DIGRAPHS: Record<string, string> = {
  "<:": "[", ":>": "]", "<%": "{", "%>": "}", "%:": "#", "%:%:": "##",
};
%}

%%

<*>{
  [ \t\v\f]+|{SPLICE}         ;
  "/*"(?until:"*/")           ;
  "/*"                        this.fail("comment is never closed");
  "//"([^\r\n]|{SPLICE})*     ;
  [\r\n]+                     BEGIN(INITIAL);
}

auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for  |
goto|if|inline|int|long|register|restrict|return|short|signed|sizeof|static       |
struct|switch|typedef|union|unsigned|void|volatile|while                          |
_Alignas|_Alignof|_Atomic|_Bool|_Complex|_Generic|_Imaginary|_Noreturn            |
_Static_assert|_Thread_local                      return KEYWORD;
{LETTER}{ALNUM}*                                  return IDENTIFIER;

([1-9][0-9]*|0[0-7]*|0[xX]{HEX}+){INT_SUFFIX}?    return INTEGER;
({DECIMAL}|{HEX_FLOAT})[flFL]?                    return FLOAT;
// C reads all of `09` or `0xe+1` as one "preprocessing number", which is then no constant.
"."?[0-9]({ALNUM}|[eEpP][+-]|".")*                this.fail(`${yytext} is not a valid number`);

[LuU]?'{C_CHAR}+{SPLICE}*'    return CHARACTER;
[LuU]?''                      this.fail("character constant is empty");
[LuU]?'{C_CHAR}*{SPLICE}*     this.fail("character constant is never closed");
[LuU]?'{C_CHAR}*{SPLICE}*\\   this.fail("character constant has an invalid escape");
(u8|[LuU])?\"{S_CHAR}*\"      return STRING;
(u8|[LuU])?\"{S_CHAR}*        this.fail("string is never closed");
(u8|[LuU])?\"{S_CHAR}*\\      this.fail("string has an invalid escape");

// A punctuator's value is its usual spelling: `[` for the digraph `<:`.
"#"|"%:"                      { BEGIN(DIRECTIVE); yylval = "#"; return PUNCTUATOR; }
[][(){}.,;:?~]|"..."|"->"     |
([-+*/%&|^!=<>]|"<<"|">>")=?  |
"++"|"--"|"&&"|"||"|"##"      |
"<:"|":>"|"<%"|"%>"|"%:%:"    { yylval = DIGRAPHS[yytext] ?? yytext; return PUNCTUATOR; }

// Only after `#include` is `<stdio.h>` one token.
<DIRECTIVE>include            { BEGIN(INCLUDE); return IDENTIFIER; }
<DIRECTIVE>include{ALNUM}     { yyless(0); BEGIN(INITIAL); }
<INCLUDE>"<"[^>\r\n]+">"      |
<INCLUDE>\"[^"\r\n]+\"        { BEGIN(INITIAL); return HEADER_NAME; }
<INCLUDE>[<"]                 this.fail("header name is never closed");
<DIRECTIVE,INCLUDE>.          { yyless(0); BEGIN(INITIAL); }
