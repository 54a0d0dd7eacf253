// A small language whose comments nest, and whose strings hold code: "sum: ${add(1, 2)}".
// No regular expression can count brackets, so the stack of start conditions does.

%token LET FN IF ELSE NAME NUMBER<number> OPERATOR "{" "}" "(" ")" "," ";"
%token STRING_START TEXT<string> CODE_START CODE_END STRING_END
%x COMMENT STRING

%members{
  /** What is still open, innermost last. */
  private opened: Token[] = [];

  private open(state: State): void {
    this.opened.push(this.token());
    yy_push_state(state);
  }

  /** Goes back to the condition around the innermost opener, and gives that opener's text. */
  private close(): string {
    const opener = this.opened.pop() ?? this.fail(`${yytext} closes nothing`);
    yy_pop_state();
    return opener.text;
  }

  saveMembers(): Token[] { return [...this.opened]; }
  restoreMembers(opened: Token[]): void { this.opened = [...opened]; }
%}

%%

let                 return LET;
fn                  return FN;
if                  return IF;
else                return ELSE;
[_\p{L}][\w\p{L}]*  return NAME;
\d+                 { yylval = Number(yytext); return NUMBER; }
[-+*/]|[=<>!]=?     return OPERATOR;
[(),;]              return yytext;
"{"                 { this.open(INITIAL); return "{"; }
"}"                 return this.close() === "${" ? CODE_END : "}";
\"                  { this.open(STRING); return STRING_START; }
"/*"                this.open(COMMENT);
\s+                 ;

<STRING>{
  \"                { this.close(); return STRING_END; }
  "${"              { this.open(INITIAL); return CODE_START; }
  [^"\\$]+|"$"      { yylval = yytext; return TEXT; }
  \\["\\$]          { yylval = yytext.slice(1); return TEXT; }
  \\n               { yylval = "\n"; return TEXT; }
  \\                this.fail('a backslash must be followed by n, ", \\ or $');
}

<COMMENT>{
  "/*"              this.open(COMMENT);
  "*/"              this.close();
  [^*/]+|[*/]       ;
}

<<EOF>> {
  const opener = this.opened.at(-1);
  if (opener) this.fail(`${opener.text} is never closed`, opener);
}
