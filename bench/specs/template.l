/* template.lex in C. A string value is a copy, which the token's reader frees. */
%option stack noyy_top_state
%x TAG ATTRIBUTE EXPRESSION QUOTED COMMENT
%{
static const char NAME[] = "NAME", STRING[] = "STRING", NUMBER[] = "NUMBER";

struct text { char *chars; size_t length; };
static union { struct text text; double number; } yylval;

static char *pieces;
static size_t used, capacity;

static void append(const char *chars, size_t length) {
  if (used + length > capacity) pieces = realloc(pieces, capacity = 2 * (used + length));
  memcpy(pieces + used, chars, length);
  used += length;
}

static struct text copy(const char *chars, size_t length) {
  struct text text = { malloc(length + 1), length };
  if (length > 0) memcpy(text.chars, chars, length);
  text.chars[length] = 0;
  return text;
}

static unsigned digest_of_value(const char *type) {
  if (type == NUMBER) return (unsigned)yylval.number;
  if (type != NAME && type != STRING) return 0;
  unsigned digest = yylval.text.length + yylval.text.chars[0];
  free(yylval.text.chars);
  return digest;
}
#define DIGEST_OF_VALUE digest_of_value
%}
WORD    [A-Za-z_][A-Za-z0-9_-]*
%%
[^<{]+|"{"      return "TEXT";
"<!--"          BEGIN(COMMENT);
"<"             { BEGIN(TAG); return "TAG_OPEN"; }
"</"            { BEGIN(TAG); return "TAG_CLOSE"; }
"{{"            { yy_push_state(EXPRESSION); return "OPEN"; }

<COMMENT>{
  "-->"         BEGIN(INITIAL);
  [^-]+|"-"     ;
}

<TAG,EXPRESSION>{
  [ \t\n]+      ;
  {WORD}        { yylval.text = copy(yytext, yyleng); return NAME; }
}

<TAG>{
  "="           return "EQUALS";
  \"            { used = 0; BEGIN(ATTRIBUTE); }
  "/"?">"       { BEGIN(INITIAL); return "TAG_END"; }
  "{{"          { yy_push_state(EXPRESSION); return "OPEN"; }
}

<ATTRIBUTE>{
  [^"&]+        append(yytext, yyleng);
  "&amp;"       append("&", 1);
  "&#"[0-9]+";" { char code = atoi(yytext + 2); append(&code, 1); }
  \"            { BEGIN(TAG); yylval.text = copy(pieces, used); return STRING; }
}

<EXPRESSION>{
  [0-9]+("."[0-9]+)?        { yylval.number = strtod(yytext, NULL); return NUMBER; }
  [-+*/|.,:()<>]|"=="|"&&"  return "OPERATOR";
  '             { used = 0; BEGIN(QUOTED); }
  "}}"          { yy_pop_state(); return "CLOSE"; }
}

<QUOTED>{
  [^'\\]+       append(yytext, yyleng);
  \\n           append("\n", 1);
  \\.           append(yytext + 1, 1);
  '             { BEGIN(EXPRESSION); yylval.text = copy(pieces, used); return STRING; }
}
