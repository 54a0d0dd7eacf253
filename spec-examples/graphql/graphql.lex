// The tokens of GraphQL, from the "Source Text" section of its specification, with their values.
// A number's value is its text, since only the schema knows how exact it has to be.

%token NAME<string> INT<string> FLOAT<string> STRING<string> BLOCK_STRING<string> COMMENT<string>
%token "!" "$" "&" "(" ")" "..." ":" "=" "@" "[" "]" "{" "|" "}"
%trivia COMMENT

// A lone surrogate is no character.
SOURCE      [^\u{d800}-\u{dfff}]
INTEGER     -?(0|[1-9][0-9]*)
NUMBER      {INTEGER}("."[0-9]+)?([eE][-+]?[0-9]+)?

HEX         [0-9a-fA-F]
BASIC       {HEX}{-}[dD]{HEX}{3}|[dD][0-7]{HEX}{2}
PAIR        [dD][89abAB]{HEX}{2}\\u[dD][c-fC-F]{HEX}{2}
SCALAR      0*({HEX}{1,3}|{BASIC}|({HEX}{-}[0]|10){HEX}{4})
ESCAPE      \\(["\\/bfnrt]|u({BASIC}|{PAIR}|"{"{SCALAR}"}"))
PLAIN       {SOURCE}{-}["\\\r\n]
IN_STRING   {PLAIN}|{ESCAPE}

// In a block string, three quotes in a row stand only after a backslash.
IN_BLOCK    \"{0,2}(\\+\"{1,2})*(\\*{SOURCE}{-}["\\]|\\+\"{3})

%%

[\ufeff \t\r\n,]+                   ;
"#"(?<text>{SOURCE}{-}[\r\n]*)      { yylval = yygroups.text; return COMMENT; }
[!$&():=@[\]{|}]|"..."              return yytext;
[_A-Za-z]\w*                        { yylval = yytext; return NAME; }

{INTEGER}                           { yylval = yytext; return INT; }
{NUMBER}                            { yylval = yytext; return FLOAT; }
{NUMBER}[\w.]                       this.fail("a letter, a dot or a digit cannot follow this number");

\"(?<body>{PLAIN}*)\"               { yylval = yygroups.body; return STRING; }
\"(?<body>{IN_STRING}*)\"           { yylval = decode(yygroups.body); return STRING; }
\"{3}(?<body>{IN_BLOCK}*)\"{3}      { yylval = blockValue(yygroups.body); return BLOCK_STRING; }

// The longest match wins, so these apply only where a string has gone wrong.
\"{3}                               this.fail("block string is never closed");
\"{IN_STRING}*                      this.fail("string is never closed");
\"{IN_STRING}*\\                    this.fail("string has an invalid escape");

%%

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function decode(body: string): string {
  return body.replace(/\\(?:u\{(\w+)\}|u(....)|(.))/g, (_, long: string, hex: string, char: string) =>
    char ? (ESCAPES[char] ?? char) : String.fromCodePoint(parseInt(long || hex, 16)),
  );
}

/** Leaves out the blank lines at both ends, and the margin that all lines but the first share. */
function blockValue(body: string): string {
  if (body.includes("\\")) body = body.replaceAll('\\"""', '"""');
  if (body.includes("\r")) body = body.replace(/\r\n?/g, "\n");
  let common = Infinity;
  // From the start of the first line that is not blank to the end of the last.
  let first = -1;
  let last = -1;
  for (let start = 0, end; start <= body.length; start = end + 1) {
    end = endOfLine(body, start);
    let text = start;
    while (text < end && (body[text] === " " || body[text] === "\t")) text++;
    if (text === end) continue;
    if (start > 0) common = Math.min(common, text - start);
    if (first < 0) first = start;
    last = end;
  }
  let value = "";
  for (let start = first, end; start < last; start = end + 1) {
    end = endOfLine(body, start);
    value += (start > first ? "\n" : "") + body.slice(start > 0 ? start + common : 0, end);
  }
  return value;
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}
