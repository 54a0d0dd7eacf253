/* prose.lex over UTF-8 bytes, which are all that flex knows. */
T         [\x80-\xbf]
CYRILLIC  [\xd0-\xd3]{T}
HAN       \xe4[\xb8-\xbf]{T}|[\xe5-\xe9]{T}{T}
KANA      \xe3[\x81-\x83]{T}
HANGUL    \xea[\xb0-\xbf]{T}|[\xeb\xec]{T}{T}|\xed[\x80-\x9f]{T}
EMOJI     \xf0\x9f{T}{T}
OTHER     [\x00-\x7f]|[\xc2-\xdf]{T}|[\xe0-\xef]{T}{T}|[\xf0-\xf4]{T}{T}{T}
%%
[ \t\r\n]+      ;
{CYRILLIC}+     return "cyrillic";
{HAN}+          return "han";
{KANA}+         return "kana";
{HANGUL}+       return "hangul";
{EMOJI}         return "emoji";
[A-Za-z]+       return "latin";
[0-9]+          return "number";
{OTHER}         return "punctuation";
