// When the WebAssembly routine runs, and when the JavaScript loop takes over.

import { afterEach, describe, expect, test, vi } from "vitest";
import { evaluate, generate, listTokens, scannerOf } from "../support/scanner.js";
import { watchRoutine, withoutBuffer } from "./support.js";

const SPEC = String.raw`%%
[a-zé]+  return "WORD";
[0-9]+("."[0-9]+)?  return "NUMBER";
\"[^"]*\"  return "STRING";
[.,]  return "MARK";
\s+  ;`;
const LINE = 'some words, 12.5 "and a string"\n';
const TEXT = LINE.repeat(2000);
const CHUNK_LENGTH = 7680;

const code = await generate(SPEC, { backend: "simd" });
const table = await scannerOf(SPEC, { backend: "table" });

afterEach(() => vi.unstubAllGlobals());

test("the routine finds nearly all the tokens of a long input, and in its lanes", () => {
  const seen = watchRoutine();
  const tokens = evaluate(code).tokenize(TEXT);
  expect(tokens).toEqual(table.tokenize(TEXT));
  expect(seen.entries / 3).toBeGreaterThan(0.95 * tokens.length);
  expect(seen.walked).toBeLessThan(TEXT.length / 2);
});

test("without a native Buffer, the text goes through UTF-8", () => {
  const seen = watchRoutine();
  const text = `é ${TEXT}`;
  expect(withoutBuffer(() => evaluate(code).tokenize(text))).toEqual(table.tokenize(text));
  expect(seen.decoded).toBeGreaterThan(0.95 * text.length);
});

test("short inputs start no instance, and long ones share one", () => {
  const seen = watchRoutine();
  const { tokenize } = evaluate(code);
  tokenize(LINE.repeat(20));
  expect(seen.instances).toBe(0);
  for (const text of [TEXT, TEXT, `1 ${TEXT}`]) tokenize(text);
  expect(seen.instances).toBe(1);
});

test("the routine is small enough for a browser to compile at once", () => {
  const sizes = [];
  vi.stubGlobal("WebAssembly", {
    Module: class {
      constructor(bytes) {
        sizes.push(bytes.length);
      }
    },
  });
  evaluate(code).tokenize(TEXT);
  expect(sizes).toEqual([expect.toSatisfy((size) => size > 0 && size < 4096)]);
});

describe("the JavaScript loop gives the same tokens", () => {
  const refuse = vi.fn(function () {
    throw new Error("refused");
  });

  const { Module, Memory, Instance } = WebAssembly;

  test.for([
    ["without WebAssembly", { WebAssembly: undefined }],
    ["where compiling is forbidden", { WebAssembly: { Module: refuse, Memory, Instance } }],
    ["where there is no memory for it", { WebAssembly: { Module, Memory: refuse, Instance } }],
    ["with no way to hand the text over", { TextEncoder: undefined }],
  ])("%s", ([, globals]) => {
    refuse.mockClear();
    for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
    expect(withoutBuffer(() => evaluate(code).tokenize(TEXT))).toEqual(table.tokenize(TEXT));
    expect(refuse.mock.calls.length).toBeLessThan(2);
  });
});

describe("the routine rests where it does not pay, and is tried again later", () => {
  test.for([
    ["the lanes never meet the true walk", `"${"1 ".repeat(5000)}" `],
    ["most matches back up", "1.a "],
    ["there are astral characters", '"😀" '],
  ])("as where %s", ([, unit]) => {
    const seen = watchRoutine();
    const { scanAll } = evaluate(code);
    const hard = unit.repeat(500_000 / unit.length);
    expect(scanAll(hard).length).toBe(table.scanAll(hard).length);
    expect(seen.guesses).toBeGreaterThan(0);
    expect(seen.guesses * CHUNK_LENGTH).toBeLessThan(hard.length / 3);

    scanAll(TEXT.repeat(20));
    seen.entries = 0;
    const { length } = scanAll(TEXT);
    expect(seen.entries / 3).toBeGreaterThan(0.95 * length);
  });

  test("as where a parser keeps changing the condition", async () => {
    const seen = watchRoutine();
    const { Lexer } = evaluate(await generate('%x S\n%%\n<*>a  return "A";', { backend: "simd" }));
    const lexer = new Lexer("a".repeat(50_000));
    while (lexer.lex() !== null) lexer.begin(lexer.state === "S" ? "INITIAL" : "S");
    expect(seen.entries / 4).toBeLessThan(50_000);
  });
});

test("a match that is open at a chunk's end goes on in the next, wherever it ends", () => {
  for (const length of [CHUNK_LENGTH, 2 * CHUNK_LENGTH]) {
    for (const more of [-65, -2, -1, 0, 1, 63, 512]) {
      const text = `${"w".repeat(length + more)} ${TEXT.slice(0, 200 * LINE.length)}`;
      const seen = watchRoutine();
      expect(listTokens(evaluate(code).tokenize(text))).toEqual(listTokens(table.tokenize(text)));
      expect(seen.entries).toBeGreaterThan(0);
      vi.unstubAllGlobals();
    }
  }
});

test("a table too large for 16 bits is scanned by the routine too", async () => {
  const words = Array.from({ length: 1500 }, (_, n) => (n * 7919 + 50_000).toString(36));
  const spec = `%%\n${words.map((word) => `${word}  return "${word}";`).join("\n")}\n" "  ;`;
  const large = await generate(spec, { backend: "simd" });
  expect(large).toContain("yyTable = new Int32Array");
  const seen = watchRoutine();
  expect(
    evaluate(large)
      .tokenize(words.join(" "))
      .map(({ type }) => type),
  ).toEqual(words);
  expect(seen.entries / 3).toBeGreaterThan(1000);
});
