// However an example is mangled, the result is a scanner or located errors.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { readCases } from "../support/cases.js";
import { ROOT } from "../support/command.js";
import { range, seeded, type Random } from "../support/random.js";

const ROUNDS = Number(process.env.TSLEX_RANDOM_SPECS ?? 30) * 50;
const EXAMPLES = join(ROOT, "spec-examples");
const SPECS = [
  ...readdirSync(EXAMPLES, { recursive: true })
    .filter((name) => name.endsWith(".lex"))
    .map((name) => ({ spec: readFileSync(join(EXAMPLES, name), "utf8"), filename: undefined })),
  ...readCases().filter(({ runs }) => runs.length > 0),
];
const SNIPPETS = [
  ..."\n\n\t \"'`\\/{}{}[]()<>|*+?^$%-,;=~!😀\ud800\u2028",
  ..."%%\n|%{|%}|/*|*/|//|${|<<EOF>>|<*>|(?x:|(?not:|{-}|{2,}|\\p{|\\u{|%token |%type |%members{|%before{".split(
    "|",
  ),
  ..."BEGIN |REJECT;|yyless(0);|return |break;|yytext|input()|function(){yyleng}|<T>|#x|await |yield ".split(
    "|",
  ),
  ..."(?<x>|(?<x>a)|\n%trivia |\n%indent A B C|\n%brackets |\n%highlight type |%option initial=|\n%option document\n".split(
    "|",
  ),
  ..."yygroups|yygroups.x|yyspans.x|yyemit(|yyemit(A, yyspans.x);|return yytext;|return yytext[0];".split(
    "|",
  ),
];

function mutate(random: Random, text: string): string {
  const at = random.below(text.length + 1);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  const other = random.pick(SPECS).spec;
  return random.pick([
    () => before + random.pick(SNIPPETS) + after,
    () => before + random.pick(SNIPPETS) + after,
    () => before + after.slice(1 + random.below(4)),
    () => before + after.replace(/.*/, ""),
    () => before + other.slice(random.below(other.length)).slice(0, 40) + after,
    () => before,
  ])();
}

test("a mangled spec gives a scanner or located errors", { timeout: 600_000 }, async () => {
  const outcomes = { scanners: 0, refusals: 0 };
  for (const seed of range(ROUNDS)) {
    const random = seeded(seed);
    const { spec, filename } = random.pick(SPECS);
    const text = range(1 + random.below(3)).reduce((mangled) => mutate(random, mangled), spec);
    const options = {
      filename,
      format: false,
      sourceMap: false,
      verbose: true,
      stream: random.chance(30),
      document: random.chance(15),
    };
    const about = `seed ${seed}: ${JSON.stringify(text)}`;
    const { code, diagnostics } = await compile(text, options).catch((cause) => {
      throw new Error(about, { cause });
    });
    const lines = text.split("\n");
    for (const { line, column } of diagnostics) {
      expect(column >= 1 && column <= lines[line - 1].length + 1, about).toBe(true);
    }
    expect(
      diagnostics.some(({ severity }) => severity === "error"),
      about,
    ).toBe(code === undefined);
    if (code !== undefined)
      expect(() => transformSync(code, { loader: "ts" }), about).not.toThrow();
    outcomes[code === undefined ? "refusals" : "scanners"]++;
  }
  expect(Math.min(outcomes.scanners, outcomes.refusals)).toBeGreaterThan(ROUNDS / 10);
});
