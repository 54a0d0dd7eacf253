/* Words by script. prose.l is the same over UTF-8 bytes. */
CYRILLIC  [\u0400-\u04ff]
HAN       [\u4e00-\u9fff]
KANA      [\u3040-\u30ff]
HANGUL    [\uac00-\ud7ff]
EMOJI     [\u{1f000}-\u{1ffff}]
OTHER     .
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
