import { describe, expect, test } from "vitest";
import { BACKENDS } from "../support/scanner.js";
import { exampleScanner } from "./examples.js";

const WORDS = {
  KEYWORD: `auto break case char const continue default do double else enum extern float for goto if
    inline int long register restrict return short signed sizeof static struct switch typedef union
    unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary
    _Noreturn _Static_assert _Thread_local`,
  PUNCTUATOR: `[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ...
    = *= /= %= += -= <<= >>= &= ^= |= , # ## <: :> <% %> %: %:%:`,
  IDENTIFIER: String.raw`iff _ L u8 \u00e9a a\U0001F600 größe`,
  INTEGER: "0 017 9 0XaF 1u 1LLU 1ull 0l",
  FLOAT: "1. .1 1e5 09.5 1.e-5F 0x.8p1 0x1P+3l",
  CHARACTER: String.raw`'a' 'ab' '"' u'\0' U'\xff' L'\?' '\u00e9'`,
  STRING: String.raw`"" "'" L"a" u"\177" U"\\" u8"/*"`,
};

describe.each(BACKENDS)("the C11 example, %s", async (backend) => {
  const { tokenize } = await exampleScanner("c11", backend);
  const texts = (input: string) => tokenize(input).map(({ text }) => text);

  test.each(Object.entries(WORDS))("knows each %s", (type, list) => {
    const words = list.split(/\s+/);
    expect(tokenize(words.join(" "))).toMatchObject(words.map((text) => ({ type, text })));
  });

  test("reads a header name only after #include", () => {
    expect(texts("%: /**/ include/**/<a//b> <c>")).toEqual("%: include <a//b> < c >".split(" "));
    expect(texts("#included <a>")).toEqual("# included < a >".split(" "));
    expect(texts("#\ninclude <a>")).toEqual("# include < a >".split(" "));
    expect(texts("#include NAME <a>")).toEqual("# include NAME < a >".split(" "));
  });

  test("joins lines in comments and strings", () => {
    expect(texts('// a\\\r\nb\n"c\\\nd"')).toEqual(['"c\\\nd"']);
  });
});
