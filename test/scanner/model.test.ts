// Random specs must give the same tokens from the naive model, the NFA simulator and the generated
// scanner, under both back ends, whole and streamed.

import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { classOf } from "../../src/automata/alphabet.js";
import { startIndex } from "../../src/automata/scanner-automata.js";
import { simulateNfa } from "../../src/automata/simulate.js";
import { layOut } from "../support/layout-model.js";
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

const faultOf = ({ start, end }) => ({ error: start, end });
const byPlace = (a, b) => a.error - b.error || a.end - b.end;

/** Up to `most` results of the iterables, going on after errors as the model does. */
function collect(batches: Iterable<Iterable<unknown>>, most: number) {
  const results = [];
  for (const batch of batches) {
    for (const iterator = batch[Symbol.iterator](); results.length < most;) {
      try {
        const { done, value } = iterator.next();
        if (done) break;
        results.push(value);
      } catch (error) {
        if (!/^(?:no rule matches|bad|this line's margin)/.test(error.reason)) throw error;
        results.push(faultOf(error));
      }
    }
  }
  return results;
}

function* writeAll(lexer, chunks: string[]) {
  for (const chunk of chunks) yield lexer.write(chunk);
  yield lexer.end();
}

/** What a scanner should give: with `recovers` its errors apart, and trivia only with `trivia`. */
function expected(spec, input: string, { recovers, trivia }) {
  const { results, errors, isComplete } = runModel(spec, input, newExtra(), 150, recovers);
  const all = layOut(spec, input, results, isComplete).filter(
    ({ type }) => trivia || !spec.trivia || type !== "T",
  );
  return {
    isComplete,
    results: recovers ? all.filter((one) => !("error" in one)) : all,
    errors: recovers ? [...errors, ...all.filter((one) => "error" in one)].sort(byPlace) : [],
  };
}

/** A parser that peeks, saves and restores at random must see the tokens of a plain scan. */
function parseAtRandom(random, lexer, extra, tokens, about: string) {
  const saved = [];
  for (let index = 0, steps = 0; index <= tokens.length; steps++) {
    if (random.chance(40)) {
      const [n, current] = [1 + random.below(4), lexer.token()];
      expect(lexer.peek(n), about).toEqual(tokens[index + n - 1]);
      expect(lexer.token(), about).toEqual(current);
    }
    if (random.chance(10)) saved.push({ snapshot: lexer.save(), index, extra: { ...extra } });
    if (random.chance(8) && saved.length > 0 && steps < 100) {
      const earlier = random.pick(saved);
      lexer.restore(earlier.snapshot);
      Object.assign(extra, earlier.extra);
      index = earlier.index;
    }
    expect(lexer.nextToken(), about).toEqual(tokens[index++]);
  }
}

const FEATURE_SETS = [
  [],
  ["conditions", "value"],
  ["conditions", "less", "more"],
  ["value", "unput", "input"],
  ["reject", "more", "groups"],
  ["conditions", "value", "more", "fail", "peek", "lex"],
  ["less", "more", "input", "emit", "fail", "trivia", "indent"],
  ["unput", "groups", "emit", "trivia", "peek", "lex"],
  Object.keys(STATEMENTS).filter((feature) => !["peek", "lex"].includes(feature)),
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
          const input = randomInput(random, length, spec.trivia || spec.indent);
          const mode = { recovers: random.chance(50), trivia: random.chance(50) };
          const { results, errors, isComplete } = expected(spec, input, mode);
          const most = results.length + Number(isComplete);
          const about = `spec ${index}, ${JSON.stringify(mode)}:\n${text}\non ${JSON.stringify(input)}`;
          /** Runs `scan` with fresh options, and checks what it gives and what it reports. */
          const check = (scan, remark = "") => {
            const reported = [];
            const onError = mode.recovers ? (error) => reported.push(faultOf(error)) : undefined;
            const options = { extra: newExtra(), trivia: mode.trivia, onError };
            expect(scan(options), about + remark).toEqual(results);
            if (isComplete) expect(reported.sort(byPlace), about + remark).toEqual(errors);
          };
          for (const { Lexer, StreamLexer } of scanners) {
            check((options) => collect([new Lexer(input, options)], most));
            if (StreamLexer === undefined) continue;
            const chunks = randomChunks(random, input);
            check(
              (options) => collect(writeAll(new StreamLexer(options), chunks), most),
              `\nas ${JSON.stringify(chunks)}`,
            );
          }
          compared += results.length;
          if (!isComplete || results.some((result) => "error" in result)) continue;
          const { Lexer, tokenize, scanAll } = random.pick(scanners);
          check((options) => tokenize(input, options));
          check((options) => {
            const table = scanAll(input, options);
            return range(table.length).map((at) => table.at(at));
          });
          const extra = newExtra();
          const onError = mode.recovers ? () => undefined : undefined;
          const lexer = new Lexer(input, { extra, trivia: mode.trivia, onError });
          parseAtRandom(random, lexer, extra, results, about);
        }
      }
      expect(compared).toBeGreaterThan(30 * SPECS);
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
