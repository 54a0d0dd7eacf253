// The tokens of CSS Syntax Level 3, section 4, with their values. Any text is CSS: there are no errors.
// The standard first rewrites line ends, NUL and lone surrogates. These rules take them as they come,
// so that positions are those of the file.

%token IDENT<string> FUNCTION<string> AT_KEYWORD<string> HASH<Hash> DELIM<string>
%token STRING<string> BAD_STRING URL<string> BAD_URL
%token NUMBER<Numeric> PERCENTAGE<Numeric> DIMENSION<Numeric>
%token WHITESPACE CDO CDC ":" ";" "," "[" "]" "(" ")" "{" "}"
%trivia COMMENT

%{
export interface Hash {
  name: string;
  /** Whether the name is an identifier, as in a selector. */
  isId: boolean;
}

export interface Numeric {
  value: number;
  sign: string | undefined;
  isInteger: boolean;
  /** Empty for a number, and "%" for a percentage. */
  unit: string;
}
%}

NEWLINE      \r\n|[\n\r\f]
SPACE        [ \t]|{NEWLINE}
HEX          [0-9a-fA-F]
ESCAPE       \\({HEX}{1,6}{SPACE}?|[^\n\r\f]{-}{HEX})
LAST_ESCAPE  \\<<EOF>>

NON_ASCII    [\u00b7\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{10ffff}]
START        [a-zA-Z_\0\u{d800}-\u{dfff}]|{NON_ASCII}|{ESCAPE}
PART         {START}|[-0-9]
PLAIN        (--|-?[a-zA-Z_])[-\w]*
WORD         (--|-?{START}){PART}*
IDENT        {WORD}{LAST_ESCAPE}?|-?{LAST_ESCAPE}

MANTISSA     (?<sign>[-+])?([0-9]+|[0-9]*(?<fraction>"."[0-9]+))
EXPONENT     [eE][-+]?[0-9]+
NUMBER       {MANTISSA}(?<exponent>{EXPONENT})?
// A word that does not start like an exponent, so that `1e3-1` is two numbers.
UNIT_WORD    (?not:(?not:{WORD})|{EXPONENT}(?s:.*))
UNIT         {UNIT_WORD}{LAST_ESCAPE}?|-?{LAST_ESCAPE}

IN_DOUBLE    [^"\\\n\r\f]|{ESCAPE}|\\{NEWLINE}
IN_SINGLE    [^'\\\n\r\f]|{ESCAPE}|\\{NEWLINE}

// Even the letters of `url(` may be escaped.
U            \\?[uU]|\\0{0,4}[57]5{SPACE}?
R            \\?[rR]|\\0{0,4}[57]2{SPACE}?
L            \\?[lL]|\\0{0,4}[46][cC]{SPACE}?
URL_START    {U}{R}{L}"("{SPACE}*
IN_URL       [^"'()\\\x01-\x20\x7f]|{ESCAPE}
IN_BAD_URL   [^)\\]|\\(?s:.)

%%

{SPACE}+                    return WHITESPACE;
"/*"(?until:"*/"|<<EOF>>)   return COMMENT;
[:;,[\](){}]                return yytext;
"<!--"                      return CDO;
"-->"                       return CDC;

// Most names have nothing to decode.
{PLAIN}                     { yylval = yytext; return IDENT; }
(?<name>{PLAIN})"("         { yylval = yygroups.name; return FUNCTION; }
{IDENT}                     { yylval = decode(yytext); return IDENT; }
(?<name>{WORD})"("          { yylval = decode(yygroups.name); return FUNCTION; }
@(?<name>{IDENT})           { yylval = decode(yygroups.name); return AT_KEYWORD; }
#(?<name>{IDENT})           { yylval = { name: decode(yygroups.name), isId: true }; return HASH; }
#(?<name>{PART}+{LAST_ESCAPE}?) {
  yylval = { name: decode(yygroups.name), isId: false };
  return HASH;
}

(?<number>{NUMBER})                                               |
(?<number>{NUMBER})(?<unit>%)                                     |
(?<number>{MANTISSA})(?<unit>{UNIT})                              |
(?<number>{MANTISSA}(?<exponent>{EXPONENT}))(?<unit>{IDENT}) {
  const unit = yygroups.unit;
  yylval = {
    value: Number(yygroups.number),
    sign: yygroups.sign,
    isInteger: yygroups.fraction === undefined && yygroups.exponent === undefined,
    unit: unit ? decode(unit) : "",
  };
  return unit === undefined ? NUMBER : unit === "%" ? PERCENTAGE : DIMENSION;
}

\"(?<body>{IN_DOUBLE}*)\"           |
\"(?<body>{IN_DOUBLE}*)\\?<<EOF>>   |
'(?<body>{IN_SINGLE}*)'             |
'(?<body>{IN_SINGLE}*)\\?<<EOF>>    { yylval = decode(yygroups.body); return STRING; }
\"{IN_DOUBLE}*|'{IN_SINGLE}*        return BAD_STRING;

// Before a quote, neither of these matches, and `url(` is a function like any other.
{URL_START}(?<address>{IN_URL}*){SPACE}*(")"|<<EOF>>)   |
{URL_START}(?<address>{IN_URL}*\\)<<EOF>>               { yylval = decode(yygroups.address); return URL; }
{URL_START}([^"')\\ \t\n\r\f]|\\(?s:.)){IN_BAD_URL}*(")"|\\?<<EOF>>)   return BAD_URL;

.                           { yylval = yytext; return DELIM; }

%%

const MAY_NEED_DECODING = /[\\\0\ud800-\udfff]/;
const ENCODED = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(\r\n|[\n\r\f])|(.)|$)|[\0\p{Cs}]/gisu;

function decode(text: string): string {
  if (!MAY_NEED_DECODING.test(text)) return text;
  return text.replace(ENCODED, (_, hex?: string, newline?: string, char?: string) => {
    if (newline) return "";
    const code = hex ? parseInt(hex, 16) : (char?.codePointAt(0) ?? 0);
    const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isValid ? String.fromCodePoint(code) : "\ufffd";
  });
}
