import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { range } from "../support/random.js";
import {
  BACKENDS,
  diagnosticsOf,
  generate,
  listTokens,
  scannerOf,
  streamed,
} from "../support/scanner.js";

const SPEC = `%%
\\p{L}+       return "WORD";
[0-9]+/".."  return "FROM";
[0-9]+$      return "LAST";
"="|"=="     return "EQUALS";
\\r?\\n|\\r     return "NEWLINE";
[.;0-9😀\\uFFFD]  return "MARK";
" "          ;
`;

describe.each(BACKENDS)("with the %s back end", async (backend) => {
  const scanner = await scannerOf(SPEC, { backend, stream: true });
  const { StreamLexer, tokenizeStream, tokenize } = scanner;
  const texts = (tokens) => Array.from(tokens, ({ text }) => text);

  test("any two cuts, in text or in bytes, give the tokens of the whole", () => {
    const text = "\ufeffné 12..😀\r\n7\r\n==𐐀\r日";
    const bytes = Buffer.concat([
      Buffer.from(text),
      Buffer.from([0xe2, 0x82, 0x20, 0xff, 0xf0, 0x9f]),
    ]);
    for (const whole of [text, bytes]) {
      const expected = tokenize(whole.toString());
      for (const second of range(whole.length + 1)) {
        for (const first of range(second + 1)) {
          const chunks = [whole.slice(0, first), whole.slice(first, second), whole.slice(second)];
          expect([...streamed(scanner, chunks)], `${first}, ${second}`).toEqual(expected);
        }
      }
    }
  });

  test("a token comes out as soon as it is certain", () => {
    const lexer = new StreamLexer();
    const steps = ["ab", "c;", "=", "=", "1", ".", ".", "\r", "\n", "x"].map((chunk) =>
      texts(lexer.write(chunk)),
    );
    expect(steps).toEqual([
      [],
      ["abc", ";"],
      [],
      ["=="],
      [],
      [],
      ["1", ".", "."],
      [],
      ["\r\n"],
      [],
    ]);
    expect(texts(lexer.end())).toEqual(["x"]);
    expect(() => lexer.write("y")).toThrow(/after its end/);
  });

  test("tokens before an error come first, and tokens not taken are not lost", () => {
    expect(listTokens(new StreamLexer().write("a b ? c"))).toEqual([
      'WORD"a"@1:1',
      'WORD"b"@1:3',
      "!LexError@1:5",
    ]);
    const lexer = new StreamLexer();
    lexer.write("a b");
    lexer.write("c d");
    expect(texts(lexer.end())).toEqual(["a", "bc", "d"]);
  });

  test("a buffer may be used again after it is written", () => {
    const lexer = new StreamLexer();
    const buffer = Buffer.from([0x61, 0xc3]);
    lexer.write(buffer);
    lexer.write(buffer.fill(0xa9).subarray(1));
    expect(texts(lexer.end())).toEqual(["aé"]);
  });

  test("a token past maxTokenLength is a LexError, however it is cut", () => {
    for (const size of [1, 7, 1000]) {
      const scan = (length) => {
        const chunks = `; ${"a".repeat(length)} ${";".repeat(200)}`.match(
          new RegExp(`.{1,${size}}`, "g"),
        );
        return listTokens(streamed(scanner, chunks, { maxTokenLength: 100 }));
      };
      expect(scan(100).length).toBe(202);
      expect(scan(101)).toEqual(['MARK";"@1:1', "!LexError@1:3"]);
    }
  });

  test("tokenizeStream reads Node streams, web streams and generators", async () => {
    const chunks = () => [Buffer.from("a b"), Buffer.from([0xc3]), Buffer.from([0xa9, 0x20, 0x63])];
    async function* generator() {
      yield* chunks();
    }
    for (const source of [
      Readable.from(chunks()),
      Readable.toWeb(Readable.from(chunks())),
      generator(),
    ]) {
      const tokens = [];
      for await (const token of tokenizeStream(source)) tokens.push(token);
      expect(tokens).toEqual(tokenize("a bé c"));
    }
    const iterator = tokenizeStream(generator());
    const steps = await Promise.all(range(4).map(() => iterator.next()));
    expect(steps.map(({ value }) => value?.text)).toEqual(["a", "bé", "c", undefined]);
  });

  test("tokenizeStream closes its source on a break and on an error", async () => {
    const [left, failed] = range(2).map(() => Readable.from(["a b ?", "c"]));
    for await (const token of tokenizeStream(left)) if (token) break;
    const seen = [];
    await expect(async () => {
      for await (const { text } of tokenizeStream(failed)) seen.push(text);
    }).rejects.toThrow(/1:5: no rule matches/);
    expect([seen, left.destroyed, failed.destroyed]).toEqual([["a", "b"], true, true]);
  });

  test("tokenizeStream reads a web stream that cannot be iterated, and lets go of it", async () => {
    const stream = Readable.toWeb(Readable.from([Buffer.from("a b")]));
    const tokens = [];
    for await (const token of tokenizeStream({ getReader: () => stream.getReader() }))
      tokens.push(token);
    expect([texts(tokens), stream.locked]).toEqual([["a", "b"], false]);
  });

  test("return() before the first next() closes the source", async () => {
    const closed = [];
    const node = Readable.from(["a"]);
    const sources = [
      node,
      new ReadableStream({ cancel: () => void closed.push("web") }),
      { [Symbol.asyncIterator]: () => ({ return: async () => closed.push("iterable") }) },
    ];
    for (const source of sources) {
      const tokens = tokenizeStream(source);
      await tokens.return();
      expect((await tokens.next()).done).toBe(true);
    }
    expect([node.destroyed, closed]).toEqual([true, ["web", "iterable"]]);
  });

  test("a source's own error is the one that comes out", async () => {
    const source = new ReadableStream({ pull: (control) => control.error(new Error("gone")) });
    await expect(tokenizeStream(source).next()).rejects.toThrow("gone");
  });

  test("an action that waits in input() runs once", async () => {
    const waiting = await scannerOf(
      '%%\n"<"  { yyextra.runs++; let text = ""; for (let c; (c = input()) !== ">"; ) text += c; return text + yytext; }',
      { backend, stream: true },
    );
    const extra = { runs: 0 };
    const inside = "x".repeat(100);
    expect([...streamed(waiting, [...`<${inside}>`], { extra })].map(({ type }) => type)).toEqual([
      `${inside}<`,
    ]);
    expect(extra.runs).toBe(1);
  });
});

test.for([
  "%members{\n  skip() { input(); }\n%}\n%%\na  this.skip();",
  "%%\na  [1].map(() => input());",
  "%before{\n  input();\n%}\n%%\na  ;",
])("input() that cannot be suspended is a located error: %j", async (spec) => {
  expect(await diagnosticsOf(spec)).toEqual([]);
  expect(await diagnosticsOf(spec, { stream: true })).toMatchObject([
    { code: "api-misuse", line: 2 },
  ]);
});

test.for([
  '[a-z]+  return "WORD";',
  'k  yymore();\nk/" "  { yylval = yytext.slice(1); return "WORD"; }',
])("neither the lexer nor kept tokens hold on to old chunks: %j", async (rules) => {
  const space = workspace({
    "lexer.mjs": await generate(`%%\n${rules}\n[ \\n]+  ;`, {
      stream: true,
      language: "js",
    }),
    "main.mjs": `import { StreamLexer } from "./lexer.mjs";
      const lexer = new StreamLexer();
      const chunk = Buffer.from("k".repeat(400) + " \\n".repeat(250_000));
      const kept = [];
      for (let count = 0; count < 100; count++) kept.push(...lexer.write(chunk));
      gc();
      console.log(JSON.stringify([kept.length, kept.at(-1).line, process.memoryUsage().heapUsed]));`,
  });
  const [count, line, bytes] = JSON.parse(space.node(["--expose-gc", "main.mjs"]).stdout);
  expect([count, line]).toEqual([100, 99 * 250_000 + 1]);
  expect(bytes).toBeLessThan(25e6);
});

test.for([
  [
    "kept.lex",
    '%%\nk  yymore();\n" "  { yyextra.push(yytext); }\n\\n+  ;',
    '"k".repeat(400) + " " + "\\n".repeat(500_000)',
  ],
  [
    "lines.flex",
    "%%\n%line\n%%\n\\f+  { yyextra[0] = yyline; }\nk  { }",
    '"\\f\\f\\f\\fk".repeat(20_000)',
  ],
  [
    "blocks.lex",
    '%indent N I D\n%%\n\\n  return N;\nk  yyemit("K");\n" "+  ;',
    '`k${" ".repeat(50)}\\n`.repeat(4000)',
  ],
])("a stream's memory stays flat: %s", async ([filename, spec, chunk]) => {
  const space = workspace({
    "lexer.mjs": await generate(spec, { filename, stream: true, language: "js" }),
    "main.mjs": `import { StreamLexer } from "./lexer.mjs";
      const extra = [];
      const lexer = new StreamLexer({ extra });
      const chunk = Buffer.from(${chunk});
      const heap = [10, 90].map((chunks) => {
        for (let count = 0; count < chunks; count++) for (const token of lexer.write(chunk));
        gc();
        return process.memoryUsage().heapUsed;
      });
      console.log(heap[1] - heap[0], extra.length, [...lexer.end()].length);`,
  });
  expect(parseInt(space.node(["--expose-gc", "main.mjs"]).stdout)).toBeLessThan(700_000);
});

test("JFlex's lines are right after a stream has forgotten the earlier ones", async () => {
  const spec = "%%\n%line\n%column\n%%\n[\\f\\n ]  { }\nk  { return `${yyline}:${yycolumn}`; }";
  const scanner = await scannerOf(spec, { filename: "a.flex", stream: true });
  const input = "\f k\n\f\f  k k".repeat(50);
  const tokens = scanner.tokenize(input);
  expect(tokens.at(-1).type).toBe("200:4");
  expect([...streamed(scanner, input.match(/[^]{1,7}/g))]).toEqual(tokens);
});

test("a large chunk gives the same tokens, whatever falls where it is taken apart", async () => {
  const spec = '%%\n\\r\\n  return "CRLF";\n.  return "CHAR";';
  const { StreamLexer, tokenize } = await scannerOf(spec, { stream: true });
  // Five units and nine bytes a round, so each place in it meets a power of two.
  const input = "😀€\r\n".repeat(18_000);
  const expected = JSON.stringify(tokenize(input));
  for (const chunk of [input, Buffer.from(input)]) {
    const lexer = new StreamLexer();
    expect(JSON.stringify([...lexer.write(chunk), ...lexer.end()]) === expected).toBe(true);
  }
});
