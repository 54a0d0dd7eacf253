// The tokens of JSON (RFC 8259), with their values.

%token STRING<string> NUMBER<number> BOOLEAN<boolean> NULL<null>
%token "{" "}" "[" "]" ":" ","

INTEGER   0|[1-9][0-9]*
FRACTION  "."[0-9]+
EXPONENT  [eE][+-]?[0-9]+
ESCAPE    \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
CHAR      [^"\\\x00-\x1f]|{ESCAPE}

%%

[{}[\]:,]             return yytext;
true|false            { yylval = yytext === "true"; return BOOLEAN; }
null                  { yylval = null; return NULL; }
\"(?<body>{CHAR}*)\"  { yylval = decode(yygroups.body); return STRING; }
[ \t\r\n]+            ;

-?{INTEGER}{FRACTION}?{EXPONENT}?  { yylval = Number(yytext); return NUMBER; }

// The longest match wins, so these apply only where a string or a number has gone wrong.
\"{CHAR}*                      this.fail("string is never closed");
\"{CHAR}*\\                    this.fail("string has an invalid escape");
\"{CHAR}*[\x00-\x1f]{-}[\r\n]  this.fail("string has a control character that is not escaped");
-?0[0-9]+                      this.fail("number has a leading zero");

%%

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function decode(body: string): string {
  return body.replace(/\\(u....|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}
