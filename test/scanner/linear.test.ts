// Work is counted in characters that the scanner reads or copies, never in seconds.

import { describe, expect, test } from "vitest";
import { BACKENDS, scannerOf, streamed } from "../support/scanner.js";

function countWork(run: () => void): number {
  const { charCodeAt, codePointAt, indexOf } = String.prototype;
  const { join } = Array.prototype;
  let work = 0;
  Object.assign(String.prototype, {
    charCodeAt(index) {
      work++;
      return charCodeAt.call(this, index);
    },
    codePointAt(index) {
      work++;
      return codePointAt.call(this, index);
    },
    indexOf(text, from = 0) {
      const found = indexOf.call(this, text, from);
      work += (found < 0 ? this.length : found) - from;
      return found;
    },
  });
  Array.prototype.join = function (separator) {
    const text = join.call(this, separator);
    work += text.length;
    return text;
  };
  try {
    run();
  } finally {
    Object.assign(String.prototype, { charCodeAt, codePointAt, indexOf });
    Array.prototype.join = join;
  }
  return work;
}

function drain(tokens: Iterable<unknown>): void {
  for (const iterator = tokens[Symbol.iterator](); ;) {
    try {
      if (iterator.next().done) return;
    } catch (error) {
      if (!/no rule matches/.test(error.message)) throw error;
    }
  }
}

const COMMENTS = '"/*"([^*]|"*"+[^*/])*"*"+"/"  ;\n.|\\n  return "X";';

/** The rules, and what their input repeats. */
const HARD = [
  ['x  return "X";\nx+y  return "Y";', "x"],
  ['x  return "X";\n(xxx)+y  return "Y";\n(x{7})+z  return "Z";', "x"],
  ['😀  return "X";\n😀+y  return "Y";', "😀"],
  [COMMENTS, "/* \n"],
  ['\\"([^"\\\\]|\\\\.)*\\"  return "S";', '"\\'],
  ['x  { unput("y"); }\ny  return "Y";', "x"],
  ['xx  { yyless(1); return "X"; }\nx  ;', "x"],
  ["x  yymore();", "x"],
  ["x  { while (input() !== null); }", "x"],
  ['^x+$  REJECT;\n.  return "X";', "x"],
  ["xx  { yyless(yytext.length - 1); yymore(); }\nx  ;", "x"],
  ['x  { yymore(); unput("y"); }\ny  { yymore(); this.last = yytext; }', "x"],
  ["x  { for (let c; (c = input()) !== null; ) { unput(c); input(); } }", "x"],
  ['x+  unput("y".repeat(yyleng));\ny  { yymore(); yytext.charCodeAt(yyleng - 1); }', "x"],
  ['x+  { yymore(); unput("y".repeat(yyleng)); }\ny  { yymore(); yytext.at(-1); }', "x"],
  ['x+  unput("y".repeat(yyleng));\ny  return "Y";\ny+z  return "Z";', "x"],
  ['x+  { for (let i = yyleng; i > 0; i--) unput("y"); }\ny  return "Y";\ny+z  ;', "x"],
  ['x  unput("y");\ny  return "Y";\nyx*z  return "Z";', "x"],
  ['x  unput("y");\ny|yx  return "Y";\nyx*z  return "Z";', "x"],
  ['x+/x*y  return "H";\ny  return "Y";', "xxxxy"],
];

describe.each(BACKENDS)("with the %s back end", (backend) => {
  test.for(HARD)("%j on ten times as many %j takes ten times the work", async ([rules, unit]) => {
    const scanner = await scannerOf(`%%\n${rules}`, { backend, stream: true });
    const ways = [
      (input) => drain(new scanner.Lexer(input)),
      (input) => {
        const lexer = new scanner.StreamLexer();
        for (const chunk of input.match(/[^]{1,5}/g)) drain(lexer.write(chunk));
        drain(lexer.end());
      },
    ];
    for (const scan of ways) {
      const [small, large] = [2_000, 20_000].map((count) =>
        countWork(() => scan(unit.repeat(count))),
      );
      expect(small).toBeGreaterThanOrEqual(2_000);
      expect(large / small).toBeLessThan(12);
    }
  });

  test("remembering failures changes no token", async () => {
    const scanner = await scannerOf('%%\nx  return "X";\n(xxx)+y  return "Y";\ny  return "LONE";', {
      backend,
      stream: true,
    });
    const input = `${"x".repeat(302)}y${"x".repeat(100)}`;
    const lengths = [1, 1, 301, ...new Array(100).fill(1)];
    expect(scanner.tokenize(input).map(({ text }) => text.length)).toEqual(lengths);
    expect([...streamed(scanner, input.match(/.{1,7}/g))].map(({ text }) => text.length)).toEqual(
      lengths,
    );
  });

  test("a failure is remembered for the very place at which it was found", async () => {
    // Where the first run fails, the second is in the same state one block of 32 earlier or later.
    for (const period of [3, 5, 31, 33]) {
      const scanner = await scannerOf(
        `%%\nx  return 1;\n(x{${period}})+y  return 2;\ny  return 3;`,
        { backend },
      );
      for (let length = 100; length < 200; length++) {
        const lengths = scanner.tokenize(`${"x".repeat(length)}y`).map(({ text }) => text.length);
        const odd = length % period;
        expect(lengths).toEqual([...new Array(odd).fill(1), length - odd + 1]);
      }
    }
  });

  test("only what lies beyond a match's end is remembered as failing", async () => {
    // Each x is matched by way of the y, and the automaton then runs on over the z's in vain.
    const spec = "%%\nx/x*y  return 1;\nx+yz*w  return 2;\n.  return 3;";
    const { tokenize } = await scannerOf(spec, { backend });
    for (let length = 30; length < 100; length++) {
      const types = tokenize(`${"x".repeat(length)}y${"z".repeat(70)}`).map(({ type }) => type);
      expect(types.lastIndexOf(1) + 1).toBe(length);
      expect(types.indexOf(3)).toBe(length);
    }
  });

  test("a parser that steers at every token does not make the scanner read far ahead", async () => {
    const { Lexer } = await scannerOf('%x S\n%%\n<*>a  return "A";', { backend });
    const lexer = new Lexer("a".repeat(10_000));
    const work = countWork(() => {
      while (lexer.lex() !== null) lexer.begin(lexer.state === "S" ? "INITIAL" : "S");
    });
    expect(work).toBeLessThan(40 * 10_000);
  });
});
