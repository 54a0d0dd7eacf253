// Random specs must give the same tokens from the naive model, the NFA simulator and the generated
// scanner, under both back ends, whole and streamed.

import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { classOf } from "../../src/automata/alphabet.js";
import { startIndex } from "../../src/automata/scanner-automata.js";
import { simulateNfa } from "../../src/automata/simulate.js";
import { isActive, runModel, spellSpec } from "../support/model.js";
import { matchesOf } from "../support/oracle.js";
import {
  newExtra,
  randomChunks,
  randomInput,
  randomSpec,
  STATEMENTS,
} from "../support/random-specs.js";
import { range, seeded } from "../support/random.js";
import { BACKENDS, scannerOf } from "../support/scanner.js";

const SPECS = Number(process.env.TSLEX_RANDOM_SPECS ?? 30);
// Below 64 units a scanner does not scan ahead.
const LENGTHS = [0, 3, 9, 30, 90, 130];

/** Up to `most` results of the iterables, going on after unmatched input as the model does. */
function collect(batches: Iterable<Iterable<unknown>>, most: number) {
  const results = [];
  for (const batch of batches) {
    for (const iterator = batch[Symbol.iterator](); results.length < most;) {
      try {
        const { done, value } = iterator.next();
        if (done) break;
        results.push(value);
      } catch (error) {
        if (!/no rule matches/.test(error.message)) throw error;
        results.push({ error: error.start });
      }
    }
  }
  return results;
}

function* writeAll(lexer, chunks: string[]) {
  for (const chunk of chunks) yield lexer.write(chunk);
  yield lexer.end();
}

const FEATURE_SETS = [
  [],
  ["conditions", "value"],
  ["conditions", "less", "more"],
  ["value", "unput", "input"],
  ["reject", "more"],
  Object.keys(STATEMENTS),
];

describe.each(FEATURE_SETS.map((features, seed) => ({ features, seed })))(
  "with $features",
  ({ features, seed }) => {
    test("the scanner agrees with the model", async () => {
      let compared = 0;
      for (const index of range(SPECS)) {
        const random = seeded(seed * 1_000_000 + index);
        const spec = randomSpec(random, features);
        const text = spellSpec(spec);
        const scanners = [
          await scannerOf(text),
          ...(await Promise.all(
            BACKENDS.map((backend) => scannerOf(text, { backend, stream: true })),
          )),
        ];
        for (const length of LENGTHS) {
          const input = randomInput(random, length);
          const { results, isComplete } = runModel(spec, input, newExtra(), 150);
          const most = results.length + Number(isComplete);
          const about = `spec ${index}:\n${text}\non ${JSON.stringify(input)}`;
          for (const { Lexer, StreamLexer } of scanners) {
            expect(collect([new Lexer(input, { extra: newExtra() })], most), about).toEqual(
              results,
            );
            if (StreamLexer === undefined) continue;
            const chunks = randomChunks(random, input);
            const stream = writeAll(new StreamLexer({ extra: newExtra() }), chunks);
            expect(collect(stream, most), `${about}\nas ${JSON.stringify(chunks)}`).toEqual(
              results,
            );
          }
          if (isComplete && results.every((result) => !("error" in result))) {
            expect(scanners[0].tokenize(input, { extra: newExtra() }), about).toEqual(results);
            const table = scanners[0].scanAll(input, { extra: newExtra() });
            expect(
              range(table.length).map((index) => table.at(index)),
              about,
            ).toEqual(results);
          }
          compared += results.length;
        }
      }
      expect(compared).toBeGreaterThan(50 * SPECS);
    });
  },
);

test("the NFA simulator finds the matches that backtracking does", () => {
  let compared = 0;
  for (const index of range(10 * SPECS)) {
    const random = seeded(index);
    const spec = randomSpec(random, ["conditions"]);
    const { nfa, alphabet } = analyze(spellSpec(spec), {}).analysis.automata;
    const machine = simulateNfa(nfa);
    for (const [condition, name] of ["INITIAL", "IN", "EX"].entries()) {
      const input = randomInput(random, 1 + random.below(8));
      const atLineStart = random.chance(50);
      const classes = [...input].map((char) => classOf(alphabet, char.codePointAt(0)));
      const found = [];
      let states = machine.start(startIndex(condition, atLineStart));
      [...classes, alphabet.endOfInput].forEach((charClass, before) => {
        states = machine.step(states, charClass);
        found.unshift(...machine.accepts(states).map((rule) => [rule, before + 1]));
      });
      const active = spec.rules.map((rule) => (isActive(spec, rule, name) ? rule : undefined));
      const expected = matchesOf(active, input, atLineStart).map(({ rule, length }) => [
        rule,
        length,
      ]);
      expect(found, `${spellSpec(spec)}\non ${JSON.stringify(input)}`).toEqual(expected);
      compared += expected.length;
    }
  }
  expect(compared).toBeGreaterThan(30 * SPECS);
});
