// Inputs derived from the unminimised DFA take every one of its transitions, and so every one of
// the generated code's, whatever minimising, merging and packing did in between (as re2c tests).

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { classOf, classSets } from "../../src/automata/alphabet.js";
import { DEAD, step } from "../../src/automata/dfa.js";
import { Examples } from "../../src/lint/examples.js";
import { ROOT } from "../support/command.js";
import { range, seeded } from "../support/random.js";
import { BACKENDS, scannerOf } from "../support/scanner.js";

const random = seeded(3);
const keyword = () =>
  range(2 + random.below(6))
    .map(() => random.pick([..."abcdefgh_0"]))
    .join("");

const RULE_LISTS = {
  "enough keywords for several direct functions": [
    ...range(250).map(keyword),
    "[a-z_][a-z0-9_]*",
    "[0-9]+",
    "[ \\n]+",
  ],
  "Unicode classes": [
    "\\p{ID_Start}\\p{ID_Continue}*",
    "\\p{Nd}+",
    "(?i:straße|σίσυφος)!",
    "[😀-🙏]+",
    '\\"[^"]*\\"',
  ],
  operators: [
    ...">>>= >>> >>= >> >= > ... .. -> -- - ( ) [ ] ; , + * % & | ^ ~"
      .split(" ")
      .map((text) => `"${text}"`),
  ],
};

function* specs() {
  for (const [name, rules] of Object.entries(RULE_LISTS))
    yield { name, text: `%%\n${rules.join("  ;\n")}  ;` };
  const folder = join(ROOT, "spec-examples");
  for (const name of readdirSync(folder, { recursive: true })) {
    if (/^[^/\\]+[/\\][^/\\]+\.lex$/.test(name))
      yield { name, text: readFileSync(join(folder, name), "utf8") };
  }
}

/** The same patterns, each returning its index. Tails stay out: where they cut is tested elsewhere. */
function numbered(text: string): string {
  const { spec, grammar } = analyze(text, {}, { ignoreCode: true }).analysis;
  const slice = ({ start, end }) => text.slice(start, end);
  return [
    ...(spec.options.ignoreCase ? ["%option caseless"] : []),
    "%option keep-bom",
    ...spec.conditions.slice(1).map(({ name }) => `%x ${name}`),
    ...[...spec.definitions.values()].map(({ name, text }) => `${name} ${slice(text)}`),
    "%%",
    ...grammar.rules
      .filter(({ tail, written }) => !tail && written)
      .map(({ conditions, written }, index) => {
        const names = conditions.map((condition) => spec.conditions[condition].name);
        return `<${names}>${slice(written.span)}  return ${index};`;
      }),
  ].join("\n");
}

describe.each([...specs()])("$name", ({ text }) => {
  test.for(BACKENDS)("takes every transition as the DFA does: %s", async (backend) => {
    const spec = numbered(text);
    const { automata, spec: read } = analyze(spec, {}).analysis;
    const { dfa, alphabet } = automata;
    const { Lexer } = await scannerOf(spec, { backend });
    const examples = new Examples(alphabet);
    const edges = classSets(alphabet)
      .slice(0, -1)
      .flatMap((set) => [...new Set([set[0][0], set.at(-1)[1]])]);

    const firstMatch = (start: number, input: string) => {
      let [state, length, match] = [start, 0, "error"];
      for (const char of input) {
        state = step(dfa, state, classOf(alphabet, char.codePointAt(0)));
        if (state === DEAD) return match;
        length += char.length;
        if (dfa.accepts[state].length > 0) match = `${dfa.accepts[state][0]} ${length}`;
      }
      const atEnd = step(dfa, state, alphabet.endOfInput);
      const rule = atEnd === DEAD ? undefined : dfa.accepts[atEnd][0];
      return rule === undefined ? match : `${rule} ${length}`;
    };
    const lexer = new Lexer();
    const scanFirst = (state: string, input: string) => {
      try {
        return `${lexer.reset(input, { state }).lex()} ${lexer.end}`;
      } catch (error) {
        return error.name === "LexError" ? "error" : error;
      }
    };

    const wrong = [];
    let taken = 0;
    read.conditions.forEach(({ name }, condition) => {
      const start = dfa.starts[2 * condition + 1];
      for (const prefix of [
        "",
        ...examples.arrivals(dfa, [start]).map((arrival) => examples.textOf(arrival)),
      ]) {
        for (const codePoint of edges) {
          // With the padding the table back end scans ahead; without, it does not.
          for (const input of ["", " ".repeat(64)].map(
            (padding) => prefix + String.fromCodePoint(codePoint) + padding,
          )) {
            if (scanFirst(name, input) !== firstMatch(start, input)) wrong.push([name, input]);
            taken++;
          }
        }
      }
    });
    expect(wrong.slice(0, 5)).toEqual([]);
    expect(taken).toBeGreaterThan(dfa.stateCount * (alphabet.size - 1));
  });
});
