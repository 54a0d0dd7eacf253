// On inputs of several chunks, simd must give the tokens of the direct back end, which shares neither
// its table nor its window, and which the model checks on short inputs.

import { afterEach, describe, expect, test, vi } from "vitest";
import { spellSpec } from "../support/model.js";
import { newExtra, randomInput, randomSpec, STATEMENTS } from "../support/random-specs.js";
import { range, seeded, type Random } from "../support/random.js";
import { eager, evaluate, generate, scannerOf, streamed } from "../support/scanner.js";
import { watchRoutine, withoutBuffer } from "./support.js";

const SPECS = Number(process.env.TSLEX_RANDOM_SPECS ?? 8);

afterEach(() => vi.unstubAllGlobals());

/** Everything that a scan gives, a line for each token or error. It is cut off if it never ends. */
function transcript(scan: (options: object) => Iterable<object>, most = 30_000): string[] {
  const lines = [];
  const onError = ({ start, end }) => lines.push(`error ${start}-${end}`);
  try {
    for (const token of scan({ extra: newExtra(), onError })) {
      if (lines.push(`${token.type} ${token.start}-${token.end} ${token.text.length}`) >= most)
        break;
    }
  } catch (error) {
    if (error.name !== "LexError") throw error;
    lines.push(error.reason);
  }
  return lines;
}

function expectSame(actual: string[], expected: string[], about: string): void {
  const index = actual.findIndex((line, at) => line !== expected[at]);
  expect({ line: actual[index], length: actual.length }, about).toEqual({
    line: expected[index],
    length: expected.length,
  });
}

function cutUp(random: Random, text: string): string[] {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length) {
    chunks.push(text.slice(at, at + 1 + random.below(12_000)));
  }
  return chunks;
}

async function scannersOf(spec: string) {
  const code = await generate(spec, { backend: "simd", stream: true });
  const direct = await scannerOf(spec, { backend: "direct" });
  return {
    direct,
    simd: evaluate(eager(code)),
    utf8: evaluate(eager(code)),
    resting: evaluate(code),
  };
}

function compareEveryWay(
  { direct, simd, utf8, resting },
  input: string,
  random: Random,
  about: string,
): void {
  const whole = ({ Lexer }) => transcript((options) => new Lexer(input, options));
  const expected = whole(direct);
  expectSame(whole(simd), expected, about);
  expectSame(whole(resting), expected, `${about}\nresting`);
  expectSame(
    withoutBuffer(() => whole(utf8)),
    expected,
    `${about}\nthrough UTF-8`,
  );
  const chunks = cutUp(random, input);
  expectSame(
    transcript((options) => streamed(simd, chunks, options)),
    expected,
    `${about}\nstreamed`,
  );
}

const FEATURE_SETS = [
  [],
  ["conditions", "value"],
  ["conditions", "less", "more"],
  Object.keys(STATEMENTS),
];

test.for(FEATURE_SETS.map((features, seed) => ({ features, seed })))(
  "random specs with $features",
  async ({ features, seed }) => {
    const seen = watchRoutine();
    for (const index of range(SPECS)) {
      const random = seeded(seed * 1_000_000 + index);
      const spec = spellSpec(randomSpec(random, features));
      const mixed = range(200)
        .map(() => randomInput(random, 50))
        .join("");
      // A surrogate ends every walk, so without them the lanes get further.
      const input = random.chance(30) ? mixed : mixed.replaceAll(/[\ud800-\udfff]/g, "b");
      compareEveryWay(await scannersOf(spec), input, random, `spec ${index}:\n${spec}`);
    }
    expect(seen.entries).toBeGreaterThan(2000 * SPECS);
  },
);

describe("a language with strings, comments and conditions", async () => {
  const spec = String.raw`%option stack
%x TAG NESTED
%%
^"#".*  return "DIRECTIVE";
[a-z]+  return "WORD";
[0-9]+("."[0-9]+)?  return "NUMBER";
[0-9]+/"px"  return "SIZE";
\"[^"]*\"  return "STRING";
"/*"(?until:"*/")  ;
"<"  BEGIN(TAG);
<TAG>">"  BEGIN(INITIAL);
<INITIAL,NESTED>"{"  yy_push_state(NESTED);
<NESTED>"}"  yy_pop_state();
<TAG,NESTED>[^>{}]+  return "INSIDE";
\0  return "NUL";
[\x7f\x80]  return "AROUND_80";
[\u07ff\u0800]  return "AROUND_800";
\ufffd  return "REPLACEMENT";
[\ufffe\uffff]+  return "LAST";
[\u{d800}-\u{dbff}]  return "HIGH";
[\u{dc00}-\u{dfff}]  return "LOW";
[\u{10000}-\u{10ffff}]  return "ASTRAL";
[ \n]+  ;
[^!]  return "OTHER";`;
  const COMMON = ["word", " ", " ", "\n", "12", "3.5", '"a 1"', "/* x */", "<b c>", "\n#if\n", ","];
  const RARE = [
    "1.",
    "4px",
    '"',
    "/*",
    "{a{b}}",
    "!",
    "\0",
    "\x7f",
    "\x80",
    "é",
    "\u07ff",
    "\u0800",
    "語",
    "\ufffd",
    "\uffff",
    "\ud800",
    "\udc00",
    "😀",
    "\u{10ffff}",
  ];
  const textOf = (random: Random, rarePerMille: number) =>
    range(7000)
      .map(() => random.pick(random.below(1000) < rarePerMille ? RARE : COMMON))
      .join("");
  const scanners = await scannersOf(spec);

  test.for([0, 3, 50, 700])("with %i odd pieces in a thousand", (rarePerMille) => {
    for (const seed of range(3)) {
      const random = seeded(seed);
      compareEveryWay(scanners, textOf(random, rarePerMille), random, `seed ${seed}`);
    }
  });

  test.for(['"', "/*", "<", "\n#", ""])("with a match longer than a chunk after %j", (opening) => {
    const random = seeded(1);
    for (const closing of ['"*/>\n', "😀", ""]) {
      const input = `a ${opening}${"long".repeat(6000)}${closing}`;
      compareEveryWay(scanners, input + (closing && textOf(random, 0)), random, closing);
    }
  });

  test("lexers that share the routine take turns", () => {
    const random = seeded(2);
    const text = textOf(random, 20);
    const inputs = [text, text, textOf(random, 20)];
    const takeTurns = ({ Lexer }) =>
      transcript(function* (options) {
        const turns = seeded(3);
        const lexers = inputs.map((input) => new Lexer(input, options));
        for (let left = 500; left > 0; left--) {
          const lexer = turns.pick(lexers);
          for (let n = turns.below(40); n > 0 && lexer.lex() !== null; n--) yield lexer.token();
        }
      });
    expectSame(takeTurns(scanners.simd), takeTurns(scanners.direct), "in turns");
  });

  test("a parser steers, peeks, goes back and starts over", () => {
    const texts = range(2).map((seed) => textOf(seeded(seed), 20));
    const parse = ({ Lexer }) =>
      transcript(function* (options) {
        const moves = seeded(4);
        const lexer = new Lexer(texts[0], options);
        let saved = lexer.save();
        for (let left = 15_000; left > 0; left--) {
          if (lexer.lex() === null) lexer.reset(moves.pick(texts));
          yield lexer.token();
          const move = moves.below(300);
          if (move < 4) saved = lexer.save();
          else if (move < 6) lexer.restore(saved);
          else if (move < 8) lexer.begin(moves.pick(["INITIAL", "TAG"]));
          else if (move < 12) yield lexer.peek() ?? lexer.token();
        }
      });
    expectSame(parse(scanners.simd), parse(scanners.direct), "steered");
  });

  test("a stream's limit on a token's length holds", () => {
    const scan = (length: number) =>
      transcript(() =>
        streamed(scanners.simd, [`a ${"w".repeat(length)} ${"b ".repeat(3000)}`], {
          maxTokenLength: 10_000,
        }),
      );
    expect(scan(9_990)).toHaveLength(3002);
    expect(scan(10_010)).toEqual(["WORD 0-1 1", expect.stringContaining("10000")]);
  });
});
