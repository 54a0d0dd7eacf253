import { expect, test } from "vitest";
import { range } from "../support/random.js";
import { generate, scannerOf } from "../support/scanner.js";

/** Returns a test of whether the pattern matches a whole text. */
async function matcher(pattern: string, head = "") {
  const { Lexer } = await scannerOf(
    `%option keep-bom\n${head}\n%%\n${pattern}  return 1;\n(?s:.)  return 0;`,
  );
  const lexer = new Lexer();
  return (text: string) => lexer.reset(text).lex() === 1 && lexer.end === text.length;
}

// Scripts whose characters no Unicode version since Node 20's has reclassified.
const CHARACTERS = [
  ...range(0x250).filter((code) => code !== 0x19b),
  ...range(0x90).map((index) => 0x3b1 + index),
  ...[
    0x1680, 0x2003, 0x2028, 0x2126, 0x212a, 0x3000, 0x4e00, 0xd800, 0xfeff, 0x10400, 0x10428,
    0x1f600,
  ],
].map((code) => String.fromCodePoint(code));

test.for([
  ..."\\d \\D \\w \\W \\s \\S [\\d\\s] [^\\W_] \\p{L} \\P{Lu} \\p{Letter} \\p{gc=Nd} \\p{Alpha} \\p{Any}".split(
    " ",
  ),
  ..."\\p{Script=Greek} \\p{sc=Cyrl} \\p{Emoji_Presentation} \\p{White_Space} [^\\p{Ll}\\P{ASCII}]".split(
    " ",
  ),
  ..."\\u00e9 \\u{1F600} \\uD83D\\uDE00 [\\u0100-\\u{10410}] \\x41 \\t \\v \\f \\0 [\\b]".split(
    " ",
  ),
])("%s means what it does in a /u RegExp", async (pattern) => {
  const expected = new RegExp(`^${pattern}$`, "u");
  expect(CHARACTERS.filter(await matcher(pattern))).toEqual(
    CHARACTERS.filter((char) => expected.test(char)),
  );
});

test.for("k s ß σ [a-z] [^k] [^à-ÿ] \\w \\W \\p{Lu} [\\u{10400}ω] ǆ İ".split(" "))(
  "%s ignores case as /iu does",
  async (pattern) => {
    const expected = new RegExp(`^${pattern}$`, "iu");
    const matches = await matcher(pattern, "%option caseless");
    expect(CHARACTERS.filter(matches)).toEqual(CHARACTERS.filter((char) => expected.test(char)));
  },
);

// U+017F and U+212A are the long s and the Kelvin sign, which fold to `s` and `k`.
test.for([
  ["[\\x80-\\xff]", "éſ\u212a😀"],
  ["[^\\200-\\377]", "sSkK-"],
  ["[s\\x80-\\xff]", "sSéſ\u212a😀"],
  ["[a-z]{-}[\\x80-\\xff]", "sSkK"],
  ["[\\u0080-\\uffff]", "éſ\u212a"],
  ["[\\u00c0-\\u{10ffff}]", "éſ\u212a😀"],
  ["[\\0-\\177]", "sSkK-"],
  ["[^\\x00-\\x7f]", "éſ\u212a😀"],
  ["\\P{ASCII}", "éſ\u212a😀"],
  ["[^[:print:]]", "éſ\u212a😀"],
  ["[\\u0100-\\u017f]", "sSſ"],
  ["\\u212a", "kK\u212a"],
])("ignoring case, %s matches just %s", async ([pattern, matched]) => {
  const matches = await matcher(pattern, "%option caseless");
  expect([..."sSkK-éſ\u212a😀"].filter(matches).join("")).toBe(matched);
});

test.for(
  Object.entries({
    alnum: /[A-Za-z\d]/,
    alpha: /[A-Za-z]/,
    blank: /[ \t]/,
    cntrl: /[^ -~\x80-\uffff]/,
    digit: /\d/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /(?![A-Za-z\d])[!-~]/,
    space: /[ \t-\r]/,
    upper: /[A-Z]/,
    xdigit: /[\dA-Fa-f]/,
  }),
)("[:%s:] and its negation", async ([name, expected]) => {
  expect(CHARACTERS.filter(await matcher(`[[:${name}:]]`))).toEqual(
    CHARACTERS.filter((char) => expected.test(char)),
  );
  expect(CHARACTERS.filter(await matcher(`[[:^${name}:]]`))).toEqual(
    CHARACTERS.filter((char) => !expected.test(char)),
  );
});

test.for([
  ["\\a\\101\\x9\\8\\x\\u\\p\\ ", "", ["\x07A\t8xup "], []],
  ['"a\\"\\n\\d[.*"+', "", ['a"\nd[.*a"\nd[.*'], ['a"\nd[.**']],
  ["[a-][-b][c-e-g][\\]^][\\d-x]", "", ["---]-", "abg^x"], ["aafx1", "a-f]1"]],
  ["[a-z]{-}[aeiou]{+}[0-1]{&}[^z]", "", ["b", "1"], ["a", "z", "2"]],
  ["{L}{-}{V}", "L [a-z]|_\nV [aeiou]", ["b", "_"], ["a"]],
  ["(?i:[a-z]{-}[K])", "", ["A"], ["k", "K"]],
  ["a{2}b{2,}c{0,2}d{0}", "", ["aabb", "aabbbcc"], ["aab", "aabbccc", "aabbd"]],
  ["(a|)b(?# a comment )", "", ["ab", "b"], ["a"]],
  ["(?x: a /* one */\n  (?-x:b) \\  [ ] {D} )", "D  c d|e", ["ab  cd", "ab  e"], ["ab  c d"]],
  ["(?is:{D})(?-i:{D})", "%option caseless\nD a.", ["A\nab"], ["aba\n", "abAb"]],
  ["x{D}y", "%option lex-compat\nD a|b", ["xa", "by"], ["xay"]],
  ["xab{2}", "%option posix-compat", ["xabxab"], ["xabb"]],
  ["{D}{E}", "D a  /* a comment */\nE \\ \nUNUSED [", ["a "], ["a"]],
  ["{A}", "A a{B}|x\nB b{A}?", ["x", "ab", "ababx"], ["a", "aba", "b"]],
  ["{A}c{A}", "A a{A}?", ["aaca"], ["aa", "acaca"]],
  ["[^\\x80-\\xff]", "", ["a"], ["é", "日", "😀"]],
  ["[\\177-\\377]", "", ["\x7f", "😀"], ["a"]],
  ["[\\u0080-\\u00ff]\\xe9", "", ["éé"], ["日é"]],
  ['(?until:"]]")', "", ["a]b]]"], ["]]]"]],
  ["(?not:(?not:a+)|aa)", "", ["a", "aaa"], ["aa", "b"]],
])("%j", async ([pattern, head, matched, unmatched]) => {
  expect([...matched, ...unmatched].filter(await matcher(pattern, head))).toEqual(matched);
});

test("Unicode identifiers add under 15 KB to a scanner", async () => {
  for (const backend of ["table", "direct"]) {
    const sizeWith = async (pattern) =>
      (await generate(`%%\n${pattern}  return 1;`, { backend, format: true })).length;
    expect(
      (await sizeWith("\\p{ID_Start}\\p{ID_Continue}*")) - (await sizeWith("[a-z][a-z0-9]*")),
    ).toBeLessThan(15_000);
  }
});
