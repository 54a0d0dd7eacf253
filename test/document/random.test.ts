// After any edits, a document has the tokens and errors of a new scan: on random specs, and on
// every example.

import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../src/spec/spec.js";
import { example, NAMES } from "../examples/examples.js";
import { spellSpec } from "../support/model.js";
import { randomInput, randomSpec, STATEMENTS } from "../support/random-specs.js";
import { range, seeded } from "../support/random.js";
import { diagnosticsOf } from "../support/scanner.js";
import { checkedDocument, documentScanner, newScan } from "./support.js";

const SPECS = Number(process.env.TSLEX_RANDOM_SPECS ?? 12);

/** The random actions count in `yyextra`, which a document cannot put back. */
const MEMBERS = `%members{
  own = { turn: 0, depth: 0 };
  steps = 0;
  turn() { this.step(); return (this.own.turn = (this.own.turn + 1) % 3); }
  step() { if (++this.steps > 5000) throw new Error("endless"); }
  saveMembers() { return this.own; }
  restoreMembers(own: { turn: number; depth: number }) { this.own = own; }
%}
`;

/** Each takes the place of a statement that only sets a value. */
const PLACES = [
  "yylval = this.start;",
  "yylval = this.line;",
  "yylval = [this.column, this.endColumn];",
  "yylval = yylineno;",
  "yylineno = 5;",
  "yylval = this.token();",
  "this.own.kept = this.token();",
  "yylval = this.own.kept?.text; this.own.kept = this.token();",
  'if (yyleng > 1) this.fail("far", this.own.kept); else this.own.kept = this.token();',
  "if (yyleng > 1) yylval = [this.own.kept]; else this.own.kept ??= this.token();",
  "yylval = this.locate(this.start - 7);",
  "yylval = this.locate(this.end + 7);",
  "yylval = `${yylval}`.slice(-2) + yyleng;",
  "yylval = this.end - this.start;",
  'yyemit("E", { start: this.start - 5, end: this.start });',
  'yyemit("E", { start: this.end + 3, end: this.end + 9 });',
  'yyemit("E", { start: 20, end: 22 });',
  'this.fail("here", { ...this.token(), start: this.end });',
  "{ const saved = this.save(); const next = this.lex(); this.restore(saved); yylval = next; }",
];

const ENTRIES = [
  '  if (yytext === "a" && this.turn() === 0) return "ENTRY";',
  '  if (yyleng === 2) yyemit("ENTRY");',
  "  if (yyleng > 1 && this.turn() === 0) yyless(1);",
  '  if (yytext === "b") yylval = this.start;',
];

const FEATURE_SETS = [
  [],
  ["conditions", "value"],
  ["conditions", "less", "more", "lineStart"],
  ["value", "unput", "input"],
  ["reject", "more", "groups"],
  ["emit", "fail", "trivia"],
  ["peek", "lex", "trivia"],
  ["indent", "trivia"],
  ["value", "places"],
  ["value", "more", "entry"],
  ["unput", "emit", "entry", "indent"],
  [...Object.keys(STATEMENTS), "places"],
];

function specWith(random, features: string[]): string {
  const own = features.filter((feature) => feature in STATEMENTS);
  let text = spellSpec(randomSpec(random, own))
    .replaceAll("yyextra.turn++", () =>
      random.chance(50) ? "this.turn()" : "(this.step(), yyleng + 1)",
    )
    .replaceAll("yyextra", "this.own");
  if (features.includes("places")) {
    text = text.replaceAll("yylval = [yyleng, yytext];", () => random.pick(PLACES));
  }
  if (features.includes("entry")) text = text.replace("%%", `%%\n${random.pick(ENTRIES)}`);
  return MEMBERS + text;
}

describe("random specs", () => {
  test.each(FEATURE_SETS.map((features, set) => [features.join(", "), features, set]))(
    "with %s",
    async (_, features, set) => {
      let checked = 0;
      for (const seed of range(SPECS)) {
        const random = seeded(1000 * seed + set);
        const spec = specWith(random, features);
        if ((await diagnosticsOf(spec)).some(({ severity }) => severity === "error")) continue;
        const [backend, isTiny] = [BACKENDS[seed % BACKENDS.length], seed % 4 !== 3];
        const scanner = await documentScanner(spec, { backend, isTiny });
        const input = (length) =>
          randomInput(random, length, features.includes("indent") || features.includes("trivia"));
        // Actions that peek run inside each other, and the stack has no fixed depth.
        for (const length of isTiny ? [0, 40, 200] : [features.includes("peek") ? 300 : 1200]) {
          const text = (random.chance(15) ? "\ufeff" : "") + input(length);
          const options = random.chance(25)
            ? { origin: { offset: 11, line: 4, column: 3 }, filename: "f" }
            : {};
          if (newScan(scanner, text, options) === undefined) continue;
          const { editAtRandom } = checkedDocument(
            scanner,
            text,
            options,
            `${backend} ${seed}\n${spec}`,
          );
          editAtRandom(random, 20, () =>
            random.chance(3) ? "\ufeff" : input(random.pick([1, 1, 4, 40])),
          );
          checked++;
        }
      }
      expect(checked).toBeGreaterThan(SPECS / 3);
    },
  );
});

describe("the examples", () => {
  test.each(NAMES)("%s", async (name) => {
    const { spec, sample } = example(name);
    const random = seeded(5);
    const material = () => {
      const start = random.below(sample.length);
      const piece = sample.slice(start, start + random.pick([1, 1, 5, 60]));
      return random.chance(70)
        ? piece
        : random.pick(["\r\n", "😀", '"', "/*", "*/", "\n  ", "(", "`"]);
    };
    for (const [index, backend] of BACKENDS.entries()) {
      const scanner = await documentScanner(spec, { backend, isTiny: index === 1 });
      expect(newScan(scanner, sample).tokens.length).toBeGreaterThan(0);
      for (const text of ["", sample.repeat(Math.ceil(2000 / sample.length))]) {
        checkedDocument(scanner, text, {}, backend).editAtRandom(random, 40, material);
      }
    }
  });
});
