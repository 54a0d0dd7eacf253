// Python's tokens, under the names that its `tokenize` module gives them.
// An f-string is one STRING, as it was up to Python 3.11.

%token NAME NUMBER STRING OP COMMENT NEWLINE NL INDENT DEDENT ENDMARKER

// INITIAL is the margin before a statement; CODE is the rest of it.
%x CODE OUTDENT

%members{
  /** The margin's width in each open block, and on this line. */
  private indents = [0];
  private width = 0;
  private brackets: Token[] = [];
%}

BLANK     [ \t\f]
EOL       \r?\n
DIGITS    [0-9](_?[0-9])*
EXPONENT  [eE][-+]?{DIGITS}
FLOAT     ({DIGITS}"."{DIGITS}?|"."{DIGITS}){EXPONENT}?|{DIGITS}{EXPONENT}
INTEGER   (?i:[1-9](_?[0-9])*|0(_?0)*|0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+)
PREFIX    (?i:[rubf]|r[bf]|[bf]r)
ESCAPE    \\(.|{EOL})

%%

{BLANK}*/[^ \t\f\r\n#] {
  this.width = widthOf(yytext);
  if (this.width <= this.indents.at(-1)!) BEGIN(OUTDENT);
  else {
    this.indents.push(this.width);
    BEGIN(CODE);
    return INDENT;
  }
}

// One empty token for each block that ends here.
<OUTDENT>""/. {
  if (!this.indents.includes(this.width)) this.fail("this indent matches no outer block");
  if (this.width === this.indents.at(-1)) BEGIN(CODE);
  else {
    this.indents.pop();
    return DEDENT;
  }
}

<INITIAL,CODE>{BLANK}+      ;
<INITIAL,CODE>"#"[^\r\n]*   return COMMENT;
{EOL}                       return NL;

<CODE>{
  [_\p{XID_Start}]\p{XID_Continue}*                         return NAME;
  {INTEGER}|{FLOAT}[jJ]?|{DIGITS}[jJ]                       return NUMBER;

  {PREFIX}?'([^'\\\n]|{ESCAPE})*'                           |
  {PREFIX}?\"([^"\\\n]|{ESCAPE})*\"                         |
  {PREFIX}?'''('{0,2}([^'\\]|{ESCAPE}))*'''                 |
  {PREFIX}?\"{3}(\"{0,2}([^"\\]|{ESCAPE}))*\"{3}            return STRING;
  {PREFIX}?(['"]|'''|\"{3})                                 this.fail("string is never closed");

  ([-+*/%&|^@<>=:]|"**"|"//"|"<<"|">>")=?|"!="|"->"|"..."   |
  [~.,;]                                                    return OP;
  [([{]     { this.brackets.push(this.token()); return OP; }
  [)\]}]    { if (!this.brackets.pop()) this.fail(`${yytext} closes nothing`); return OP; }

  \\{EOL}   ;
  {EOL}     { if (this.brackets.length > 0) return NL; BEGIN(INITIAL); return NEWLINE; }
  <<EOF>> {
    const bracket = this.brackets.at(-1);
    if (bracket) this.fail(`${bracket.text} is never closed`, bracket);
    BEGIN(INITIAL);
    return NEWLINE;
  }
}

// An action that can return null runs at the end of input until it does.
<INITIAL><<EOF>> {
  const width = this.indents.pop();
  return width === undefined ? null : width > 0 ? DEDENT : ENDMARKER;
}

%%

/** A tab goes on to the next multiple of eight, and a form feed starts the count again. */
function widthOf(margin: string): number {
  let width = 0;
  for (const char of margin) {
    width = char === "\f" ? 0 : char === "\t" ? width - (width % 8) + 8 : width + 1;
  }
  return width;
}
